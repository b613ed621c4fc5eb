using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Integrity;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Writing;

/// <summary>
/// The life of a write: it is opened, takes steps, and is closed, which runs every check from its first state to its
/// last. Each stage is a function from one state to the next, so a trial and a real write are the same code.
/// </summary>
internal static class WriteGuard
{
    public static bool MayClear(Access access, DatasetEntry dataset) =>
        access.Actor.IsOwner || (access.Rules(Right.Clear, dataset).Count > 0 && !DeniesOfClear(access, dataset).Any());

    /// <summary>
    /// Any Deny on Remove in the dataset stops a clearing, whatever it covers just now: asking would tell what is
    /// hidden.
    /// </summary>
    public static IEnumerable<RuleEntry> DeniesOfClear(Access access, DatasetEntry dataset) =>
        access
            .Rules(Right.Clear, dataset)
            .Union(access.Rules(Right.Remove, dataset))
            .Where(rule => rule.Effect == Effect.Deny);

    /// <summary>
    /// The state in which the actor's write is open: their own goes on, and another's is closed first.
    /// </summary>
    public static Snapshot Open(Snapshot state, Actor actor, ProgressMonitor monitor)
    {
        if (OpenWrite.In(state)?.IsBy(actor) == true)
            return state;
        var start = Close(state, monitor);
        return start with { Write = new OpenWrite(start, actor) };
    }

    /// <summary>
    /// Applies edits, at most one for a dataset. It refuses only what no later step could make right.
    /// </summary>
    public static Snapshot Step(Access current, IReadOnlyList<Edit> edits)
    {
        var write = OpenWrite.In(current.Snapshot)!;
        var start = new Access(
            write.Baseline.WithTermsOf(current.Snapshot),
            current.Actor,
            current.Monitor,
            current.Caller
        );
        var state = current.Snapshot;
        foreach (var edit in edits)
        {
            var step = new EditStep(start, current, edit);
            write = write with { Steps = write.Steps.Add(step.Judged()) };
            state = step.ApplyTo(state);
        }
        return state with { Write = write };
    }

    /// <summary>
    /// Judges the steps so far, before an administrator changes the rules under which they were taken.
    /// </summary>
    public static Snapshot JudgeSoFar(Snapshot state, ProgressMonitor monitor)
    {
        if (OpenWrite.In(state) is not { } write || write.JudgedSteps == write.Steps.Count)
            return state;
        RightsGuard.Check(write, state with { Write = null }, monitor);
        return state with { Write = write with { JudgedSteps = write.Steps.Count } };
    }

    /// <summary>
    /// Runs every check on the open write, and returns its last state without the notes that lost their statements.
    /// </summary>
    public static Snapshot Close(Snapshot state, ProgressMonitor monitor)
    {
        if (OpenWrite.In(state) is not { } write)
            return state;

        var last = state with { Write = null };
        RightsGuard.Check(write, last, monitor);
        last = NoteGuard.Settle(write, last, monitor);

        var after = new Access(last, write.Writer, monitor);
        if (write.Writer.IsAdmin)
        {
            var guard = new MetaGuard(write.Start, after);
            guard.Check(write.AcceptedFaults);
            guard.CheckFuture(write.AcceptedFaults);
        }
        else if (last.Catalog.HasAuthorizations)
        {
            new MetaGuard(write.Start, after).CheckUnseen();
        }
        StratificationGuard.Check(write.Start, after);
        return last;
    }

    /// <summary>Tries an edit as the last step of the actor's write, on a state that will not be kept.</summary>
    public static WriteTrial Try(Access access, Edit edit)
    {
        var actor = access.Actor;
        var monitor = access.Monitor;
        var continuesWrite = OpenWrite.In(access.Snapshot)?.IsBy(actor) == true;
        var state = continuesWrite ? access.Snapshot : access.Snapshot with { Write = null };
        try
        {
            state = Step(new Access(Open(state, actor, monitor), actor, monitor, access.Caller), [edit]);
            return new WriteTrial(Close(state, monitor), null);
        }
        catch (MrException refusal) when (refusal.Id is not (ErrorId.MrStoreFormat or ErrorId.MrBusy))
        {
            return new WriteTrial(state with { Write = null }, refusal);
        }
    }
}

/// <param name="After">The state that the write leads to, or the last one before it was refused.</param>
/// <param name="Error">Null if the write would go through.</param>
internal sealed record WriteTrial(Snapshot After, MrException? Error);
