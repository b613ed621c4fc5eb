using MetaReasons.Authorization.Reading;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Records;

/// <summary>The locks, identifiers, annotations and atoms that one user may read.</summary>
internal sealed class VisibleNotes(Access access)
{
    public VisibleAnnotations Annotations => field ??= new VisibleAnnotations(access);

    /// <summary>Those on the statements of a dataset.</summary>
    public IEnumerable<T> In<T>(DatasetEntry dataset)
        where T : NoteEntry => NoteIndex.In<T>(access.Catalog, dataset.Id).Where(IsReadable);

    /// <summary>A note is readable with its statement; another user's only if a rule lets them read that.</summary>
    public bool IsReadable(NoteEntry note)
    {
        var isHiddenLock = note is LockEntry { IsPersonal: true } && note.User != access.Actor.Id;
        return !isHiddenLock && Shows(note, access.Catalog.Datasets[note.Place!.Dataset], note.Place.Statement);
    }

    /// <summary>The atoms on a dataset as a whole, which take access to it.</summary>
    public IEnumerable<ProvenanceEntry> AtomsOn(DatasetEntry dataset) =>
        NoteIndex
            .In<ProvenanceEntry>(access.Catalog, dataset.Id)
            .Where(atom => atom.IsOnDataset && access.HasAccess(dataset));

    /// <summary>
    /// The atoms on statements and axioms. One on an axiom is readable only with all of the axiom's statements.
    /// </summary>
    public IEnumerable<ProvenanceEntry> AtomsIn(DatasetEntry dataset) =>
        NoteIndex
            .In<ProvenanceEntry>(access.Catalog, dataset.Id)
            .Where(atom => !atom.IsOnDataset && atom.Statements().All(statement => Shows(atom, dataset, statement)));

    /// <summary>Who made a note. Only administrators are told other users' names.</summary>
    public string? Author(int user) => access.Actor.IsAdmin || user == access.Actor.Id ? access.UserName(user) : null;

    /// <summary>The name of whoever has locked a statement against everyone, if the user may be told.</summary>
    public string? Locker(DatasetEntry dataset, Triple statement) =>
        access.Catalog.Of<LockEntry>().Find($"{Place.Of(dataset, statement)}") is { } held ? Author(held.User) : null;

    private bool Shows(NoteEntry note, DatasetEntry dataset, Triple statement) =>
        access.Visible(dataset).Asserted(access.Monitor).Contains(statement)
        && (note.User == access.Actor.Id || access.IsGranted(dataset, statement));
}
