using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Writing;

/// <summary>
/// One edit of a write. Clear and Remove are judged on the write's first state. A statement that the writer cannot see
/// is judged as if it were there, so that the answer is the same whether it is hidden or absent.
/// </summary>
/// <param name="start">The writer's access at the start of the write.</param>
/// <param name="current">Their access just before this step.</param>
internal sealed class EditStep(Access start, Access current, Edit edit)
{
    private readonly Actor actor = current.Actor;
    private readonly DatasetEntry dataset = edit.Dataset;

    private WritePolicy Policy => field ??= new WritePolicy(start, Right.Remove, dataset);

    /// <summary>
    /// The writer's own statements that they may withdraw: those that no Deny covers, and those that this write added.
    /// </summary>
    private Graph Withdrawable
    {
        get
        {
            var own = edit.Removed.Intersect(current.Owned(dataset));
            return Policy.Undenied(own).Union(own.Except(start.Owned(dataset)));
        }
    }

    /// <summary>Throws if the edit is refused, and otherwise returns it as a step of the write.</summary>
    public WriteStep Judged()
    {
        if (edit.Clears)
            JudgeClear();
        if (actor.IsOwner)
            return new WriteStep(actor, edit);

        var unseen = edit.Removed.IsEmpty ? Graph.Empty : JudgeRemove();
        if (!edit.Added.IsEmpty && !CouldAdd())
            RefuseAny(edit.Added, new WritePolicy(start, Right.Add, dataset));
        return new WriteStep(actor, edit) { Unseen = unseen };
    }

    public Snapshot ApplyTo(Snapshot state)
    {
        var content = state.ContentOf(dataset);
        if (edit.Exactly is { } assertions && actor.IsOwner)
            return state.With(dataset, content.With(assertions));
        if (edit.Clears)
        {
            var cleared = state with
            {
                Catalog = state.Catalog.Remove(NoteIndex.OnStatements(state.Catalog, dataset.Id)),
            };
            return cleared.With(dataset, new Content(WithAdditions(Assertions.None)) { IsRenewed = true });
        }

        var old = content.Load(current.Monitor);
        var now = WithAdditions(edit.Removed.IsEmpty ? old : WithoutRemovals(old));
        return now == old ? state : state.With(dataset, content.With(now));
    }

    private void JudgeClear()
    {
        if (!WriteGuard.MayClear(start, dataset))
        {
            var denies = WriteGuard.DeniesOfClear(start, dataset);
            throw new Refusal(Refusal.Kinds.Direct, Right.Clear, dataset, null, [.. denies]).ToError(start, current);
        }
        var locks = NoteIndex.In<LockEntry>(current.Catalog, dataset.Id);
        if (locks.FirstOrDefault(each => NoteGuard.Binds(each, actor)) is { } held)
            throw Refusal.OfLock(held, dataset).ToError(start, current);
    }

    /// <summary>Returns the statements that the writer cannot see.</summary>
    private Graph JudgeRemove()
    {
        var visible = start.Visible(dataset);
        var unseen = visible.IsWhole
            ? Graph.Empty
            : edit.Removed.Except(visible.Asserted(start.Monitor)).Except(current.Owned(dataset));
        var supposed = unseen.IsEmpty ? Policy : PolicyIfAsserted(unseen);

        var seen = edit.Removed.Except(unseen);
        RefuseAny(seen.Except(Policy.Permitted(seen)).Except(Withdrawable), Policy);
        RefuseAny(unseen.Except(supposed.PermittedWhateverTheTrace(unseen)), supposed);
        return unseen;
    }

    /// <summary>The Remove rules as they would apply if somebody else asserted the statements.</summary>
    private WritePolicy PolicyIfAsserted(Graph statements)
    {
        var state = HypotheticalStates.Asserted(start.Snapshot, dataset, statements, start.Monitor);
        return new WritePolicy(new Access(state, actor, start.Monitor, start.Caller), Right.Remove, dataset);
    }

    /// <summary>False if no rule could allow an addition, whatever else the write does.</summary>
    private bool CouldAdd() =>
        start.Rules(Right.Add, dataset).Any(rule => rule.Effect == Effect.Allow)
        || (
            !dataset.IsMeta
            && actor.Index.Unlisted(Right.Add).Any(rule => rule is { Effect: Effect.Allow, DatasetQuery: not null })
        );

    private void RefuseAny(Graph refused, WritePolicy policy)
    {
        if (!refused.IsEmpty)
            throw policy.RefusalOf(refused).ToError(start, current);
    }

    private Assertions WithAdditions(Assertions assertions)
    {
        if (!edit.Restores)
        {
            foreach (var (trace, statements) in edit.Arriving)
                assertions = assertions.Assert(new Assertor(actor.Id, trace), statements);
        }
        foreach (var (by, statements) in edit.Carried.Groups)
            assertions = assertions.Assert(by, statements);
        return assertions;
    }

    /// <summary>
    /// A rule takes every assertion of a statement, a Trace rule those whose trace it matches, and an owner their own.
    /// </summary>
    private Assertions WithoutRemovals(Assertions assertions)
    {
        Graph Asked(Assertor by) =>
            edit.OnlyFrom is null ? edit.Removed : edit.OnlyFrom.GetValueOrDefault(by, Graph.Empty);

        if (actor.IsOwner)
            return SilentTraces.WithoutOrphans(assertions.Without(Asked), current.Snapshot.Terms);

        var removable = Policy.Undenied(edit.Removed).Except(LockedUnseen());
        var wholly = RuleCoverage.Select(
            Policy.Allowed.Where(cover => cover.Rule.Restriction.Trace is null),
            removable
        );
        var own = Withdrawable;
        var names = new TraceNames(start);
        Graph Allowed(Assertor by)
        {
            if (by.Owner == actor.Id)
                return own;
            var matchesTraceRule = Policy.Allowed.Any(cover =>
                cover.Rule.Restriction.Trace is not null && names.Covers(cover.Rule, dataset.Id, by)
            );
            return matchesTraceRule ? removable : wholly;
        }

        return SilentTraces.WithoutOrphans(
            assertions.Without(by => Asked(by).Intersect(Allowed(by))),
            current.Snapshot.Terms
        );
    }

    /// <summary>
    /// The locked statements that no rule lets the writer read. They are kept without an error, since a refusal would
    /// tell that they are there.
    /// </summary>
    private Graph LockedUnseen() =>
        Graph.Of(
            from held in NoteIndex.In<LockEntry>(current.Catalog, dataset.Id)
            let statement = held.Place!.Statement
            where NoteGuard.Binds(held, actor) && edit.Removed.Contains(statement) && !IsReadableByRule(statement)
            select statement
        );

    private bool IsReadableByRule(Triple statement) =>
        start.Visible(dataset).Asserted(start.Monitor).Contains(statement) && start.IsGranted(dataset, statement);
}
