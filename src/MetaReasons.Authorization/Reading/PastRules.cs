using MetaReasons.Authorization.Rules;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Reading;

/// <summary>Which of today's rules bear on a dataset of the past.</summary>
internal static class PastRules
{
    /// <summary>
    /// The Denies that named a removed dataset had to go with it, so nobody but the store's owner can be trusted with
    /// its past.
    /// </summary>
    private static readonly RuleEntry[] ForRemoved =
    [
        new(Effect.Deny, [.. Enum.GetValues<Right>()], Restriction.Repository, IncludeInferred: false, [])
        {
            Id = 0,
            Name = "(removed dataset)",
        },
    ];

    /// <summary>
    /// A Deny applies if the dataset is in its scope in either state. An Allow applies if the dataset is in its scope
    /// today and, where the scope or an authorization looks into the datasets, was then too.
    /// </summary>
    public static IReadOnlyList<RuleEntry> For(Access past, Access present, Right right, DatasetEntry dataset)
    {
        if (present.Catalog.Datasets.Find(dataset.Id) is not { } today)
            return ForRemoved;
        var then = past.Scopes.Rules(right, dataset);
        var relabelled = past.Relabelled?.Rules(right, today);
        bool HeldThen(RuleEntry rule, string scope) =>
            relabelled?.Contains(rule) != false && (!PolicyQuery.Of(scope).ReadsNamedGraphs || then.Contains(rule));

        var fromToday = present
            .Rules(right, today)
            .Where(rule =>
                rule is { Effect: Effect.Deny } or { DatasetQuery: null } || HeldThen(rule, rule.DatasetQuery)
            );
        var deniedThen = then.Concat(relabelled ?? []).Where(rule => rule.Effect == Effect.Deny);
        return [.. fromToday.Union(deniedThen)];
    }
}
