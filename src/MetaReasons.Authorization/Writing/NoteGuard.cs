using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Writing;

/// <summary>At the end of a write, upholds the locks and drops the notes whose statements have gone.</summary>
internal static class NoteGuard
{
    /// <summary>A lock binds everyone, the store's owner too, unless it is personal.</summary>
    public static bool Binds(LockEntry held, Actor actor) => !held.IsPersonal || held.User == actor.Id;

    public static Snapshot Settle(OpenWrite write, Snapshot last, ProgressMonitor monitor)
    {
        var orphans = write
            .Steps.Where(step => !step.Edit.Removed.IsEmpty && last.Catalog.Datasets.Has(step.Edit.Dataset.Id))
            .GroupBy(step => step.Edit.Dataset.Id, step => step.Edit.Removed)
            .SelectMany(removals => Orphans(write, last, last.Catalog.Datasets[removals.Key], removals, monitor))
            .ToList();

        if (orphans.OfType<LockEntry>().FirstOrDefault(each => Binds(each, write.Writer)) is { } held)
        {
            var refusal = Refusal.OfLock(held, last.Catalog.Datasets[held.Place!.Dataset]);
            throw refusal.ToError(
                new Access(write.Start, write.Writer, monitor),
                new Access(last, write.Writer, monitor)
            );
        }
        return orphans.Count == 0 ? last : last with { Catalog = last.Catalog.Remove(orphans) };
    }

    /// <summary>
    /// A writer's own notes also go when they withdraw their assertion, or what became of them would tell whether
    /// others assert it.
    /// </summary>
    private static IEnumerable<NoteEntry> Orphans(
        OpenWrite write,
        Snapshot last,
        DatasetEntry dataset,
        IEnumerable<Graph> removals,
        ProgressMonitor monitor
    )
    {
        List<NoteEntry> notes = [.. NoteIndex.OnStatements(last.Catalog, dataset.Id)];
        if (notes.Count == 0)
            return [];

        var assertions = last.ContentOf(dataset).Load(monitor);
        var withdrawn = write.Writer.IsOwner
            ? Graph.Empty
            : Graph.Union([.. removals]).Except(assertions.By(write.Writer.Id));
        var reader = new Access(last, write.Writer, monitor);
        bool IsGone(NoteEntry note, Triple statement) =>
            !assertions.All.Contains(statement)
            || (
                note.User == write.Writer.Id
                && withdrawn.Contains(statement)
                && !reader.Visible(dataset).Asserted(monitor).Contains(statement)
            );

        return notes.Where(note => NoteIndex.StatementsOf(note).Any(statement => IsGone(note, statement)));
    }
}
