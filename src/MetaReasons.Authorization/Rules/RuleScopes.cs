using System.Collections.Concurrent;
using MetaReasons.Authorization.Actors;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// Which of an actor's rules have a dataset in scope. A scope over the meta level is evaluated when a question first
/// needs it.
/// </summary>
internal sealed class RuleScopes(RuleContext context)
{
    private readonly RuleIndex index = context.Actor.Index;
    private readonly ConcurrentDictionary<int, IReadOnlySet<int>>? evaluated = context.Actor.Index.HasDynamicScopes
        ? new(concurrencyLevel: 1, capacity: 3)
        : null;

    public IReadOnlyList<RuleEntry> Rules(Right right, DatasetEntry dataset)
    {
        var listed = index.Listed(right, dataset.Id);
        var unlisted = index.Unlisted(right);
        if (dataset.IsMeta)
            return ForMeta(right, listed);
        if (evaluated is not null)
            unlisted = InScope(unlisted, dataset.Id);
        if (unlisted.Length == 0)
            return listed;
        if (listed.Length == 0)
            return unlisted;
        RuleEntry[] both = [.. unlisted, .. listed];
        return both;
    }

    /// <summary>The datasets in the scope of a rule that has one.</summary>
    public IEnumerable<int> Of(RuleEntry rule) => rule.DatasetQuery is null ? rule.Datasets : Evaluated(rule);

    private RuleEntry[] InScope(RuleEntry[] rules, int dataset) =>
        Array.FindAll(rules, rule => rule.DatasetQuery is null || Evaluated(rule).Contains(dataset));

    private IReadOnlySet<int> Evaluated(RuleEntry rule) =>
        evaluated?.GetOrAdd(rule.Id, static (_, the) => DynamicScope.Of(the.context, the.rule), (context, rule))
        ?? DynamicScope.Of(context, rule);

    /// <summary>
    /// Admin gives every right over meta. A rule that names meta can give Read, and can deny anything.
    /// </summary>
    private RuleEntry[] ForMeta(Right right, RuleEntry[] listed) =>
        [
            .. context.Actor.IsAdmin ? index.Unlisted(Right.Admin) : [],
            .. listed.Where(rule => right == Right.Read || rule.Effect == Effect.Deny),
        ];
}
