using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.History;

/// <summary>Takes notes along with their statements: atoms on every copy, and annotations and identifiers on a move or a restore.</summary>
internal static class NoteCarrier
{
    /// <summary>
    /// The notes that travel with readable statements. A note that the user cannot read stays behind, unless they alone assert its
    /// statement: otherwise sending a hidden statement again and copying it would fetch what others have recorded about it.
    /// </summary>
    public static IEnumerable<NoteEntry> Pack(Access access, DatasetEntry dataset, Graph statements, Graph moved) =>
        from holder in access.Snapshot.Lineage.Sources(dataset).Prepend(dataset)
        from note in Notes.OnStatements(access.Catalog, holder.Id)
        where note is ProvenanceEntry || (note is not LockEntry && holder.Id == dataset.Id && moved.Contains(note.Place!.Statement))
        where Notes.StatementsOf(note).All(statement => statements.Contains(statement) && MayTake(access, dataset, note, statement))
        select note;

    /// <summary>Hangs the notes of an edit on its statements. They keep their authors.</summary>
    public static void Deliver(Update update, Edit edit)
    {
        foreach (var note in edit.Notes.Where(note => Notes.StatementsOf(note).All(edit.Added.Contains)))
        {
            var arrived = note with { Place = note.Place! with { Dataset = edit.Dataset.Id } };
            if (arrived is IdentifierEntry identifier)
                update.Identifiers.Put(identifier);
            else if (arrived is AnnotationEntry annotation)
                Put(update, annotation);
            else
                Put(update, (ProvenanceEntry)arrived);
        }
    }

    private static void Put<T>(Update update, T note)
        where T : NoteEntry
    {
        if (Notes.Lookup(update.Access, note, isReadable: other => other.User == note.User) is (var free, Exists: false))
            update.Record(update.Catalog.Put(free));
    }

    private static bool MayTake(Access access, DatasetEntry dataset, NoteEntry note, Triple statement) =>
        note.User == access.Actor.Id || access.IsGranted(dataset, statement) || access.AssertedByOthers(dataset, Graph.Of([statement])).IsEmpty;
}
