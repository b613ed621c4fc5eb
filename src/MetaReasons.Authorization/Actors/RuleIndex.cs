using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Actors;

/// <summary>
/// An actor's rules by right, and by the datasets that their scopes list. It depends on no data, so it lasts as long as
/// the actor.
/// </summary>
internal sealed class RuleIndex
{
    private readonly RuleEntry[][] unlisted;
    private readonly Dictionary<int, RuleEntry[][]> listed;

    public RuleIndex(IReadOnlyList<RuleEntry> rules)
    {
        unlisted = ByRight([.. rules.Where(rule => rule.Datasets.IsEmpty)]);
        listed = rules
            .SelectMany(rule => rule.Datasets, (rule, dataset) => (rule, dataset))
            .GroupBy(each => each.dataset, each => each.rule)
            .ToDictionary(group => group.Key, group => ByRight([.. group]));
        HasDynamicScopes = rules.Any(rule => rule.DatasetQuery is not null);
        HasDenies = rules.Any(rule => rule.Effect == Effect.Deny);
    }

    public bool HasDynamicScopes { get; }

    public bool HasDenies { get; }

    /// <summary>The rules with no scope, or one over the meta level.</summary>
    public RuleEntry[] Unlisted(Right right) => unlisted[(int)right];

    public RuleEntry[] Listed(Right right, int dataset) =>
        listed.TryGetValue(dataset, out var byRight) ? byRight[(int)right] : [];

    private static RuleEntry[][] ByRight(RuleEntry[] rules)
    {
        var byRight = new RuleEntry[(int)Right.Admin + 1][];
        for (var right = Right.Read; right <= Right.Admin; right++)
            byRight[(int)right] = Array.FindAll(rules, rule => rule.Rights.Contains(right));
        return byRight;
    }
}
