using MetaReasons.Core.Security;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Meta;

/// <summary>The datasets that a rule's -DatasetWhere or -DatasetQuery picks for one user. It never picks meta.</summary>
internal static class DynamicScope
{
    /// <summary>A Deny whose scope cannot be evaluated has every dataset in it, and an Allow none. Both are reported.</summary>
    public static IReadOnlySet<int> Of(Access access, RuleEntry rule)
    {
        var (query, judge) = (PolicyQuery.Of(rule.DatasetQuery!), access.WithActiveRolesMirrored);
        var verdict = access.Snapshot.Store.Derived.Get(
            judge.Snapshot.Meta.Serial, $"scope {Serials.Of(query)} {query.Inputs(judge)}", () => Evaluate(query, judge), found => found.Datasets.Count);
        if (verdict.Problem is null)
            return verdict.Datasets;
        access.ReportFailure(rule, verdict.Problem);
        return rule.Effect == Effect.Deny ? access.Catalog.Datasets.Unordered.Where(dataset => !dataset.IsMeta).Select(dataset => dataset.Id).ToHashSet() : [];
    }

    private static Verdict Evaluate(PolicyQuery query, Access judge)
    {
        var datasets = judge.Catalog.Datasets;
        try
        {
            var found = query.Select(judge, judge.Catalog.Meta).Select(term => datasets.FindIri(term.Value));
            return new Verdict([.. found.OfType<DatasetEntry>().Where(dataset => !dataset.IsMeta).Select(dataset => dataset.Id)], null);
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            return new Verdict([], failure.Message);
        }
    }

    private sealed record Verdict(HashSet<int> Datasets, string? Problem);
}
