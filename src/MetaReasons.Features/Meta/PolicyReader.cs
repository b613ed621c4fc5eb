using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Meta;

/// <summary>Lists policies, which takes Admin.</summary>
internal sealed class PolicyReader(UserView view)
{
    public IEnumerable<PolicyInfo> Get(IReadOnlyList<NameFilter>? names = null)
    {
        view.Actor.Require(Right.Admin);
        var policies = view.Catalog.Policies;
        var syntax = new MetaSyntax(view);
        return NameFilter
            .Select(names, policies, name => policies.Find(name.Trim()))
            .Select(policy => new PolicyInfo(policy.Name, syntax.ShowAxiom(policy.Axiom), policy.Construct));
    }
}
