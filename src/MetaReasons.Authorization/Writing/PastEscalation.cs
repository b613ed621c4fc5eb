using MetaReasons.Authorization.Reading;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Writing;

/// <summary>
/// A Deny that covers a subject today hides its past too. So a writer with History who removes the subject, mark and
/// all, gains no statement of the present, but may gain those of the past.
/// </summary>
internal sealed class PastEscalation(Access before, Access after, DatasetEntry dataset)
{
    private readonly ProgressMonitor monitor = before.Monitor;

    /// <summary>The past statements that the write would let its writer read.</summary>
    public IEnumerable<Triple> NewlyReadable()
    {
        if (!before.Actor.Has(Right.History) || Subjects() is not { Count: > 0 } subjects)
            return [];

        var store = before.Snapshot.Store;
        var latest = before.Snapshot.UpdateNumber;
        var pattern = new Triple(subjects.Count == 1 ? subjects.First() : 0, 0, 0);
        var births = before
            .Snapshot.Lineage.Sources(dataset)
            .Append(dataset)
            .SelectMany(holder => store.History.Lives(holder.Id, pattern, latest))
            .Where(life => subjects.Contains(life.Statement.S))
            .Select(life => Math.Max(life.Born, store.History.First));
        return births.Distinct().SelectMany(update => Readable(after, update).Except(Readable(before, update)).All());
    }

    private Graph Readable(Access present, long update)
    {
        var past = TimeTravel.To(present, update);
        return past.Catalog.Datasets.Find(dataset.Id) is { } then ? past.Visible(then).Base(monitor) : Graph.Empty;
    }

    /// <summary>The subjects over which a Deny may have lost its hold.</summary>
    private HashSet<int> Subjects()
    {
        var denies = before.Policy(dataset).Denied.AllCovers.Where(cover => !cover.Rule.IsWhole).ToList();
        if (denies.Count == 0)
            return [];

        var old = before.Snapshot.Full(dataset);
        var now = after.Snapshot.Full(dataset);
        var covered = before.Policy(dataset).Denied.Select(old.Closure(monitor).Statements);
        var freed = covered.Except(after.Policy(dataset).Denied.Select(now.Closure(monitor).Statements));

        // A query may return nothing today, and still hide what the subject once had.
        var edited = denies.Exists(cover => cover.Rule.Restriction.Query is not null)
            ? old.Base(monitor).Except(now.Base(monitor)).Union(now.Base(monitor).Except(old.Base(monitor)))
            : Graph.Empty;
        return [.. freed.Union(edited).All().Select(triple => triple.S)];
    }
}
