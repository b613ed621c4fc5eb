using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.New, "MrFunction", SupportsShouldProcess = true)]
[OutputType(typeof(FunctionInfo))]
public sealed class NewMrFunctionCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string Name { get; set; } = "";

    [Parameter(Position = 1), Column, Required, Alias("Construct")]
    public string Query { get; set; } = "";

    private protected override IEnumerable<Change> ReadRecord() =>
        [Change.Of(Name, new FunctionInfo(Name, Query), Apply)];

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.After.Functions(outcome.Names);

    private static string Apply(Update update, FunctionInfo function) =>
        update.Functions.New(function.Name, function.Query);
}
