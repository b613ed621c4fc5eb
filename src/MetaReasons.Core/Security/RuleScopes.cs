using MetaReasons.Core.Meta;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Security;

/// <summary>An actor's rules, indexed by the datasets in their scopes. A scope over the meta level is evaluated when a question first needs it.</summary>
internal sealed class RuleScopes
{
    private readonly Access access;
    private readonly List<RuleEntry> everywhere = [];
    private readonly Dictionary<int, List<RuleEntry>> listed = [];
    private readonly Dictionary<int, Once<IReadOnlySet<int>>> evaluated = [];

    public RuleScopes(Access access)
    {
        this.access = access;
        foreach (var rule in access.Actor.Rules)
        {
            if (rule.Datasets.IsEmpty)
                everywhere.Add(rule);
            if (rule.DatasetQuery is not null)
                evaluated[rule.Id] = new();
            foreach (var dataset in rule.Datasets)
                (listed.TryGetValue(dataset, out var rules) ? rules : listed[dataset] = []).Add(rule);
        }
    }

    public IReadOnlyList<RuleEntry> Rules(Right right, DatasetEntry dataset) =>
        dataset.IsMeta ? ForMeta(right)
        : listed.TryGetValue(dataset.Id, out var rules) ? For(right, dataset, everywhere.Concat(rules))
        : everywhere.Count > 0 ? For(right, dataset, everywhere)
        : [];

    /// <summary>The datasets in the scope of a rule that has one.</summary>
    public IEnumerable<int> Of(RuleEntry rule) => rule.DatasetQuery is null ? rule.Datasets : Evaluated(rule);

    private IReadOnlySet<int> Evaluated(RuleEntry rule) => evaluated[rule.Id].IfKnown ?? evaluated[rule.Id].Get(() => DynamicScope.Of(access, rule));

    private RuleEntry[] For(Right right, DatasetEntry dataset, IEnumerable<RuleEntry> rules) =>
        [.. rules.Where(rule => rule.Rights.Contains(right) && (rule.DatasetQuery is null || Evaluated(rule).Contains(dataset.Id)))];

    /// <summary>Admin gives every right over meta. A rule that names meta can give Read, and can deny anything.</summary>
    private RuleEntry[] ForMeta(Right right) =>
    [
        .. everywhere.Where(rule => access.Actor.IsAdmin && rule.Rights.Contains(Right.Admin)),
        .. listed.GetValueOrDefault(DatasetEntry.MetaId, []).Where(rule => rule.Rights.Contains(right) && (right == Right.Read || rule.Effect == Effect.Deny)),
    ];
}
