using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.State.Entries;

/// <summary>Finds and names locks, identifiers, annotations and atoms, whoever may read them.</summary>
internal static class NoteIndex
{
    private static readonly ConditionalWeakTable<object, ILookup<int, NoteEntry>> ByDataset = [];

    public static IEnumerable<T> In<T>(Catalog catalog, int dataset)
        where T : NoteEntry
    {
        var table = catalog.Of<T>();
        if (table.Count == 0)
            return [];
        var byDataset = ByDataset.GetValue(table.Version, _ => GroupByDataset(table.Unordered));
        return byDataset[dataset].Cast<T>();
    }

    public static IEnumerable<NoteEntry> In(Catalog catalog, int dataset) =>
        [
            .. In<LockEntry>(catalog, dataset),
            .. In<IdentifierEntry>(catalog, dataset),
            .. In<AnnotationEntry>(catalog, dataset),
            .. In<ProvenanceEntry>(catalog, dataset),
        ];

    /// <summary>The notes of a dataset that die with a statement, which atoms on the whole dataset do not.</summary>
    public static IEnumerable<NoteEntry> OnStatements(Catalog catalog, int dataset) =>
        In(catalog, dataset).Where(note => note is not ProvenanceEntry { IsOnDataset: true });

    /// <summary>The statements that a note needs: one, or for an atom all those of its axiom.</summary>
    public static IEnumerable<Triple> StatementsOf(NoteEntry note) =>
        note is ProvenanceEntry atom ? atom.Statements() : [note.Place!.Statement];

    /// <summary>A note's name is made of its contents. An atom's has its user too.</summary>
    public static string NameOf(NoteEntry note) =>
        note switch
        {
            AnnotationEntry each => $"{each.Place} {each.Term} {each.Version} {each.Property} {each.Value}",
            IdentifierEntry each => $"{each.Place!.Dataset} {each.Identifier}",
            ProvenanceEntry each => $"{each.Place} {each.User} {string.Join(' ', each.Others)}; {each.Content}",
            _ => $"{note.Place}",
        };

    /// <summary>The name of a user's own copy of a note, which they get where another's is hidden from them.</summary>
    public static string PrivateName(string name, int user) => $"{name} by {user}";

    private static ILookup<int, NoteEntry> GroupByDataset(IEnumerable<NoteEntry> notes) =>
        notes.OrderBy(note => note.Id).ToLookup(note => note.Place?.Dataset ?? 0);
}
