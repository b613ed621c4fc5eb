using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Caching;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Writing;

/// <summary>
/// Refuses a write for what follows from it. A Deny on Add also covers what a write newly infers, in the edited dataset
/// or in a derived one. A Deny narrower than Repository covers what is newly inherited as well.
/// </summary>
internal sealed class ConsequenceGuard(Snapshot first, Snapshot last, Actor writer, ProgressMonitor monitor)
{
    private readonly Access before = new(first, writer, monitor);
    private readonly Access after = new(last, writer, monitor) { NewSince = first };

    /// <summary>True if the actor has a Deny on Add. Otherwise there is nothing to check.</summary>
    public static bool Binds(Actor actor) =>
        actor.Rules.Any(rule => rule.Effect == Effect.Deny && rule.Rights.Contains(Right.Add));

    /// <param name="sent">What the write adds to each dataset.</param>
    public Refusal? Judge(IReadOnlyDictionary<DatasetEntry, Graph> sent)
    {
        var addedTo = sent.Where(each => !each.Value.IsEmpty).Select(each => each.Key);
        foreach (var dataset in last.Lineage.Downstream(addedTo))
        {
            var known = first.Full(dataset);
            var now = last.Full(dataset);
            var implied = new Lazy<StatementSet>(() => ImpliedBySchema(dataset, SentTo(dataset, sent, last)));
            var denies = after.Coverages(Right.Add, Effect.Deny, dataset);
            foreach (var cover in denies.Where(cover => cover.Rule.Restriction.Trace is null))
            {
                var covered = cover.Coverage.Select(now.Closure(monitor).Statements);
                var old = known.Closure(monitor).Statements;
                var fresh = covered
                    .Except(cover.Rule.IsWhole ? now.Base(monitor) : now.Asserted(monitor))
                    .All()
                    .Where(triple => !old.Contains(triple));

                // What was there but hidden counts as new, or adding its premise would tell whether it is there.
                bool WasUnseen(Triple triple) =>
                    covered.Contains(triple) && !before.Visible(dataset).Statements(monitor).Contains(triple);
                var unseen =
                    covered.IsEmpty || before.Visible(dataset).IsWhole ? [] : implied.Value.All().Where(WasUnseen);
                if (Refusal.OfFirst(fresh.Concat(unseen), Refusal.Kinds.Consequence, Right.Add, dataset) is { } refusal)
                    return refusal with { Rules = [cover.Rule] };
            }
        }
        return null;
    }

    /// <summary>What a write adds to base(d).</summary>
    public static Graph SentTo(DatasetEntry dataset, IReadOnlyDictionary<DatasetEntry, Graph> sent, Snapshot state)
    {
        var upstream = state.Lineage.Sources(dataset).Append(dataset).Select(source => source.Id).ToHashSet();
        return Graph.Union([.. sent.Where(each => upstream.Contains(each.Key.Id)).Select(each => each.Value)]);
    }

    /// <summary>What the statements infer with the dataset's schema alone.</summary>
    private StatementSet ImpliedBySchema(DatasetEntry dataset, Graph statements)
    {
        var old = first.Full(dataset);
        var now = last.Full(dataset);
        var schema = first.Store.Derived.Get(
            old.Serial,
            new ClosedSchemaKey(),
            () =>
            {
                var axioms = new CoverageJudge(before, dataset).SchemaAndHeader().Select(old.Base(monitor));
                return new ClosedGraph(axioms, old.Close(axioms, monitor));
            },
            closed => closed.Input.Count
        );

        var closure = now.Close(schema.Input.Union(statements), monitor, schema);
        return closure.Statements.Where(triple =>
            !statements.Contains(triple) && !schema.Closure.Statements.Contains(triple)
        );
    }

    private sealed record ClosedSchemaKey : CacheKey<ClosedGraph>;
}
