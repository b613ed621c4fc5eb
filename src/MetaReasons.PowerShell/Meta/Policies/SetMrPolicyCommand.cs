using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.Set, "MrPolicy", SupportsShouldProcess = true)]
[OutputType(typeof(PolicyInfo))]
public sealed class SetMrPolicyCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(PolicyInfo)), Required]
    [ArgumentCompleter(typeof(PolicyNames))]
    public string[] Name { get; set; } = [];

    [Parameter, Column]
    public string? NewName { get; set; }

    [Parameter(Position = 1), Column]
    public string? Axiom { get; set; }

    [Parameter, Column]
    public string? Construct { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        Name.Select(name => Change.Of(name, ReadPolicy(name), Apply));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Policies.Get(outcome.Names);

    private PolicyInput ReadPolicy(string name) =>
        new(name)
        {
            NewName = NewName,
            Axiom = Axiom,
            Construct = Construct,
        };

    private static string Apply(Update update, PolicyInput policy) => update.Policies.Set(policy);
}
