using System.Collections.Concurrent;
using MetaReasons.Core.Meta;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Security;

/// <summary>Which of an actor's rules have a dataset in scope. A scope over the meta level is evaluated when a question first needs it.</summary>
internal sealed class RuleScopes(Access access)
{
    private readonly RuleIndex index = access.Actor.Index;
    private readonly ConcurrentDictionary<int, IReadOnlySet<int>>? evaluated = access.Actor.Index.HasDynamicScopes ? new(concurrencyLevel: 1, capacity: 3) : null;

    public IReadOnlyList<RuleEntry> Rules(Right right, DatasetEntry dataset)
    {
        var listed = index.Listed(right, dataset.Id);
        var unlisted = index.Unlisted(right);
        if (dataset.IsMeta)
            return ForMeta(right, listed);
        if (evaluated is not null)
            unlisted = InScope(unlisted, dataset.Id);
        return unlisted.Length == 0 ? listed : listed.Length == 0 ? unlisted : [.. unlisted, .. listed];
    }

    /// <summary>The datasets in the scope of a rule that has one.</summary>
    public IEnumerable<int> Of(RuleEntry rule) => rule.DatasetQuery is null ? rule.Datasets : Evaluated(rule);

    private RuleEntry[] InScope(RuleEntry[] rules, int dataset) => Array.FindAll(rules, rule => rule.DatasetQuery is null || Evaluated(rule).Contains(dataset));

    private IReadOnlySet<int> Evaluated(RuleEntry rule) =>
        evaluated?.GetOrAdd(rule.Id, static (_, the) => DynamicScope.Of(the.access, the.rule), (access, rule)) ?? DynamicScope.Of(access, rule);

    /// <summary>Admin gives every right over meta. A rule that names meta can give Read, and can deny anything.</summary>
    private RuleEntry[] ForMeta(Right right, RuleEntry[] listed) =>
        [.. access.Actor.IsAdmin ? index.Unlisted(Right.Admin) : [], .. listed.Where(rule => right == Right.Read || rule.Effect == Effect.Deny)];
}
