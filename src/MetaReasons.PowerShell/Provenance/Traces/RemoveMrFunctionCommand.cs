using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Remove, "MrFunction", SupportsShouldProcess = true)]
[OutputType(typeof(FunctionInfo))]
public sealed class RemoveMrFunctionCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) => outcome.Before.Functions(outcome.Names);

    private static void Apply(Update update, string name) => update.Functions.Remove(name);
}
