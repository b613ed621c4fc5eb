using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.New, "MrPolicy", SupportsShouldProcess = true)]
[OutputType(typeof(PolicyInfo))]
public sealed class NewMrPolicyCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string Name { get; set; } = "";

    [Parameter(Position = 1), Column]
    public string? Axiom { get; set; }

    [Parameter, Column]
    public string? Construct { get; set; }

    private protected override IEnumerable<Change> ReadRecord() => [Change.Of(Name, ReadPolicy(), Apply)];

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Policies.Get(outcome.Names);

    private PolicyInput ReadPolicy() => new(Name) { Axiom = Axiom, Construct = Construct };

    private static string Apply(Update update, PolicyInput policy) => update.Policies.New(policy);
}
