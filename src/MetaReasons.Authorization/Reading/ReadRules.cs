using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Reading;

/// <summary>What some Allow and Deny rules on Read cover in one state of one dataset.</summary>
internal sealed record ReadRules(IReadOnlyList<RuleCoverage> Allowed, Denial Denied)
{
    public IEnumerable<RuleEntry> Rules => Allowed.Select(cover => cover.Rule).Concat(Denied.Rules);

    /// <summary>The statements that an Allow covers or the user owns, and that no Deny covers.</summary>
    public Graph Readable(Graph statements, Graph owned) =>
        Denied.RemoveFrom(RuleCoverage.Select(Allowed, statements).Union(owned));

    public ReadRules Where(Func<RuleEntry, bool> keep) =>
        new([.. Allowed.Where(cover => keep(cover.Rule))], Denied.Where(keep));

    /// <summary>Null if they may treat any statement otherwise than the earlier ones did.</summary>
    public CoverageChange? ChangeFrom(ReadRules earlier) =>
        Denied.HasSourcesOf(earlier.Denied)
            ? CoverageChange.Between(earlier.Allowed.Concat(earlier.Denied.AllCovers), Allowed.Concat(Denied.AllCovers))
            : null;
}
