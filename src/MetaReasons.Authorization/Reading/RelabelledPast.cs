using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// The scopes of today's meta level over the statements of a past state. An authorization made today thus also labels
/// what a dataset held last year.
/// </summary>
internal sealed class RelabelledPast
{
    private readonly RuleContext context;
    private readonly RuleContext labelled;
    private readonly bool isSound;

    public RelabelledPast(Snapshot past, RuleContext present)
    {
        var today = present.Snapshot;
        var state = today with
        {
            Contents = past.Contents.SetItem(DatasetEntry.MetaId, today.ContentOf(today.Catalog.Meta)),
            Materializations = past.Materializations,
        };
        // A dataset is read under the links and the rule set of its time, so it is labelled under those too.
        state = state with { Meta = state.MetaOver(past) };
        labelled = new RuleContext(past.LabelledBy(state.Meta), present.Actor, present.Monitor, present.Caller);
        context = new RuleContext(state, present.Actor, present.Monitor, present.Caller);
        isSound = IsSound(state, present.Monitor);
    }

    /// <summary>
    /// The rules with the dataset in scope. If the labels clash, every scoped Deny and no scoped Allow.
    /// </summary>
    public IReadOnlyList<RuleEntry> Rules(Right right, DatasetEntry dataset) =>
        isSound || dataset.IsMeta
            ? context.Scopes.Rules(right, dataset)
            :
            [
                .. context
                    .Actor.Index.Unlisted(right)
                    .Where(rule => rule is { Effect: Effect.Deny, DatasetQuery: not null }),
            ];

    /// <summary>
    /// What a rule covers once these labels count too, where its restriction reads the meta level. A Deny covers what
    /// it does under either labels, and an Allow what it does under both.
    /// </summary>
    public IEnumerable<RuleCoverage> Apply(RuleCoverage then)
    {
        var (rule, dataset) = (then.Rule, then.Dataset);
        if (!PolicyQuery.AllOf(rule with { DatasetQuery = null }, labelled.Catalog).Any(query => query.ReadsMeta))
            return [then];
        if (rule.Effect == Effect.Deny)
            return [then, isSound ? new CoverageJudge(labelled, dataset).Of(rule) : new(rule, dataset, Coverage.All)];
        if (!isSound)
            return [];
        var statements = labelled.Snapshot.Full(dataset).Closure(labelled.Monitor).Statements;
        var both = new CoverageJudge(labelled, dataset).Of(rule).Coverage.Select(then.Coverage.Select(statements));
        return [new RuleCoverage(rule, dataset, Coverage.Exactly(both))];
    }

    /// <summary>No write was checked against this state, so two labels of a dataset may have become one.</summary>
    private static bool IsSound(Snapshot state, ProgressMonitor monitor)
    {
        static (int, int, int, int) Clashes(MetaClosure closed)
        {
            var aliases = closed.Closure.Equality.Classes;
            return (
                closed.Closure.Conflicts.Count,
                closed.Clashes.Count,
                aliases.Count,
                aliases.Sum(each => each.Length)
            );
        }

        try
        {
            return Clashes(state.Meta.Closed(monitor)) == Clashes(state.MetaWithoutContents.Closed(monitor));
        }
        catch (MrException failure) when (PolicyQuery.CannotBeEvaluated(failure))
        {
            return false;
        }
    }
}
