using System.Runtime.CompilerServices;
using MetaReasons.Core.Data;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.History;

/// <summary>What locks, identifiers and annotations share: finding them by dataset, and the statement that they hang on.</summary>
internal static class Notes
{
    private static readonly ConditionalWeakTable<object, ILookup<int, NoteEntry>> ByDataset = [];

    public static IEnumerable<T> In<T>(Catalog catalog, int dataset)
        where T : NoteEntry => catalog.Of<T>() is { Count: > 0 } table
        ? ByDataset.GetValue(table.Version, _ => table.Unordered.OrderBy(note => note.Id).ToLookup(note => note.Place?.Dataset ?? 0, note => (NoteEntry)note))[dataset].Cast<T>()
        : [];

    public static IEnumerable<NoteEntry> In(Catalog catalog, int dataset) =>
        [.. In<LockEntry>(catalog, dataset), .. In<IdentifierEntry>(catalog, dataset), .. In<AnnotationEntry>(catalog, dataset), .. In<ProvenanceEntry>(catalog, dataset)];

    /// <summary>The notes of a dataset whose statements the user may read.</summary>
    public static IEnumerable<T> Readable<T>(Access access, DatasetEntry dataset)
        where T : NoteEntry => In<T>(access.Catalog, dataset.Id).Where(note =>
        access.Visible(dataset).Asserted(access.Work).Contains(note.Place!.Statement) && (note.User == access.Actor.Id || access.IsGranted(dataset, note.Place.Statement)));

    /// <summary>An asserted statement that the user may read; a hidden one is not found.</summary>
    public static (DatasetEntry Dataset, Triple Triple, Statement Statement) Find(Access access, string? datasetName, StatementInput input)
    {
        var dataset = access.Dataset(datasetName ?? throw Errors.Invalid("The statement has no dataset. Give one with -Dataset."));
        var ((s, p, o), terms, sight) = (new TermReader(access.Catalog).Statement(input), access.Snapshot.NewScope(), access.Visible(dataset));
        var (triple, statement) = (new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o)), new Statement(dataset.Name, s, p, o, Origin.Asserted, access.Catalog.PrefixMap));
        if (sight.Asserted(access.Work).Contains(triple))
            return (dataset, triple, statement);
        throw sight.Statements(access.Work).Contains(triple)
            ? Errors.Invalid($"The statement '{statement}' is not asserted in '{dataset.Name}', but inherited or inferred. Give one that is asserted.")
            : new MrException(ErrorId.MrNotFound, $"The dataset '{dataset.Name}' has no statement '{statement}'. Run Get-MrStatement to see what it holds.");
    }

    /// <summary>Whether the user may write a readable statement: a rule allows it or they asserted it, and no rule denies it.</summary>
    public static bool MayWrite(Access access, Right right, DatasetEntry dataset, Graph statements)
    {
        var policy = new WritePolicy(access, right, dataset);
        return !policy.Permitted(statements).IsEmpty || !policy.Undenied(statements.Intersect(access.Owned(dataset))).IsEmpty;
    }

    /// <summary>Who made a note. Other users' names are for administrators.</summary>
    public static string? Author(Access access, int user) =>
        !access.Actor.IsAdmin && user != access.Actor.Id ? null : HistoryReader.NameOf(access, user);

    /// <summary>The notes that would lose their statement by an edit that leads to <paramref name="after"/>.</summary>
    public static IEnumerable<NoteEntry> Orphaned(IEnumerable<NoteEntry> notes, Edit edit, Access after) => edit.Clears ? notes : edit.Removed.IsEmpty ? [] :
        notes.Where(note => !after.Snapshot.ContentOf(edit.Dataset).Load(after.Work).All.Contains(note.Place!.Statement));
}
