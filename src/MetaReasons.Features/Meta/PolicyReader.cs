using MetaReasons.Core.Data;
using MetaReasons.Core.Security;

namespace MetaReasons.Core.Meta;

/// <summary>Lists policies, which takes Admin.</summary>
internal sealed class PolicyReader(Access access)
{
    public IEnumerable<PolicyInfo> Get(IReadOnlyList<NameFilter>? names = null)
    {
        access.Actor.Require(Right.Admin);
        var policies = access.Catalog.Policies;
        var syntax = new MetaSyntax(access);
        return NameFilter.Select(names, policies, name => policies.Find(name.Trim())).Select(policy => new PolicyInfo(policy.Name, syntax.ShowAxiom(policy.Axiom), policy.Construct));
    }
}
