using MetaReasons.Core.State;

namespace MetaReasons.Core.Security;

/// <summary>An actor's rules, indexed by the datasets in their scopes.</summary>
internal sealed class RuleScopes
{
    private readonly List<RuleEntry> everywhere = [];
    private readonly Dictionary<int, List<RuleEntry>> listed = [];

    public RuleScopes(Actor actor)
    {
        foreach (var rule in actor.Rules)
        {
            if (rule.Datasets.IsEmpty)
                everywhere.Add(rule);
            foreach (var dataset in rule.Datasets)
                (listed.TryGetValue(dataset, out var rules) ? rules : listed[dataset] = []).Add(rule);
        }
    }

    public IReadOnlyList<RuleEntry> Rules(Right right, DatasetEntry dataset) =>
        listed.TryGetValue(dataset.Id, out var rules) ? For(right, everywhere.Concat(rules)) : everywhere.Count > 0 ? For(right, everywhere) : [];

    private static RuleEntry[] For(Right right, IEnumerable<RuleEntry> rules) => [.. rules.Where(rule => rule.Rights.Contains(right))];
}
