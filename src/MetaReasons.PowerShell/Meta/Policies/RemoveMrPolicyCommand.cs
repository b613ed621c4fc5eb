using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.Remove, "MrPolicy", SupportsShouldProcess = true)]
[OutputType(typeof(PolicyInfo))]
public sealed class RemoveMrPolicyCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(PolicyInfo)), Required]
    [ArgumentCompleter(typeof(PolicyNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Named(name, Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.Before.Policies.Get(outcome.Names);

    private static void Apply(Update update, string name) => update.Policies.Remove(name);
}
