using System.Management.Automation;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.New, "MrFunction", SupportsShouldProcess = true)]
[OutputType(typeof(FunctionInfo))]
public sealed class NewMrFunctionCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string Name { get; set; } = "";

    [Parameter(Position = 1), Column, Required, Alias("Construct")]
    public string Query { get; set; } = "";

    private protected override IEnumerable<Change> ReadRecord() => [new(Name, update => update.Functions.New(Name, Query))];

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.After.Functions(outcome.Names);
}
