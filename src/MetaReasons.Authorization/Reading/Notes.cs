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

    /// <summary>The notes of a dataset that die with a statement, which atoms on the whole dataset do not.</summary>
    public static IEnumerable<NoteEntry> OnStatements(Catalog catalog, int dataset) => In(catalog, dataset).Where(note => note is not ProvenanceEntry { IsOnDataset: true });

    /// <summary>The statements that a note needs: one, or for an atom all those of its axiom.</summary>
    public static IEnumerable<Triple> StatementsOf(NoteEntry note) => note is ProvenanceEntry atom ? atom.Statements() : [note.Place!.Statement];

    /// <summary>A note's name is made of its contents. An atom's has its user too.</summary>
    public static string NameOf(NoteEntry note) => note switch
    {
        AnnotationEntry each => $"{each.Place} {each.Term} {each.Version} {each.Property} {each.Value}",
        IdentifierEntry each => $"{each.Place!.Dataset} {each.Identifier}",
        ProvenanceEntry each => $"{each.Place} {each.User} {string.Join(' ', each.Others)}; {each.Content}",
        _ => $"{note.Place}",
    };

    /// <summary>The name of a user's own copy of a note, which they get where another's is hidden from them.</summary>
    public static string PrivateName(string name, int user) => $"{name} by {user}";

    /// <summary>The note with the name of <paramref name="wanted"/> that the user may know of, or else <paramref name="wanted"/> under a name that is free.</summary>
    public static (T Note, bool Exists) Lookup<T>(Access access, T wanted, Func<T, bool>? isReadable = null)
        where T : NoteEntry
    {
        var table = access.Catalog.Of<T>();
        var name = NameOf(wanted);
        var shared = table.Find(name);
        var own = table.Find(PrivateName(name, wanted.User));
        if (own is not null)
            return (own, true);
        if (shared is not null && (shared.User == access.Actor.Id || (isReadable?.Invoke(shared) ?? IsReadable(access, shared))))
            return (shared, true);
        return ((T)((NoteEntry)wanted with { Id = access.Catalog.NextId, Name = shared is null ? name : PrivateName(name, wanted.User) }), false);
    }

    /// <summary>The notes of a dataset that the user may read.</summary>
    public static IEnumerable<T> Readable<T>(Access access, DatasetEntry dataset)
        where T : NoteEntry => In<T>(access.Catalog, dataset.Id).Where(note => IsReadable(access, note));

    /// <summary>A note is readable with its statement; another user's only if a rule lets them read that.</summary>
    public static bool IsReadable(Access access, NoteEntry note)
    {
        var dataset = access.Catalog.Datasets[note.Place!.Dataset];
        var statement = note.Place.Statement;
        return access.Visible(dataset).Asserted(access.Monitor).Contains(statement)
            && (note.User == access.Actor.Id || (note is not LockEntry { IsPersonal: true } && access.IsGranted(dataset, statement)));
    }

    /// <summary>An asserted statement that the user may read; a hidden one is not found.</summary>
    public static (DatasetEntry Dataset, Triple Triple, Statement Statement) Find(Access access, string? datasetName, StatementInput input)
    {
        var dataset = access.Dataset(datasetName ?? throw Errors.Invalid("The statement has no dataset. Give one with -Dataset."));
        var (s, p, o) = new TermReader(access.Catalog).Statement(input);
        var terms = access.Snapshot.NewScope();
        var sight = access.Visible(dataset);
        var triple = new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o));
        var statement = new Statement(dataset.Name, s, p, o, Origin.Asserted, access.Catalog.PrefixMap);
        triple = AnySpellingSet.AsSpelledIn(sight.Asserted(access.Monitor), triple, terms);
        if (sight.Asserted(access.Monitor).Contains(triple))
            return (dataset, triple, statement);
        throw sight.Statements(access.Monitor).Contains(triple)
            ? Errors.Invalid($"The statement '{statement}' is not asserted in '{dataset.Name}', but inherited or inferred. Give one that is asserted.")
            : new MrException(ErrorId.MrNotFound, $"The dataset '{dataset.Name}' has no statement '{statement}'. Run Get-MrStatement to see what it holds.");
    }

    /// <summary>Whether the user may write a readable statement: a rule allows it or they asserted it, and no rule denies it.</summary>
    public static bool MayWrite(Access access, Right right, DatasetEntry dataset, Graph statements) =>
        IsAllowedByRule(access, right, dataset, statements)
        || !new WritePolicy(access.Start ?? access, right, dataset).Undenied(statements.Intersect(access.Owned(dataset))).IsEmpty;

    /// <summary>True if a rule gives the right over one of the statements. Only that gives any power over the notes of others.</summary>
    public static bool IsAllowedByRule(Access access, Right right, DatasetEntry dataset, Graph statements) =>
        !new WritePolicy(access.Start ?? access, right, dataset).PermittedBeyondOwn(statements).IsEmpty;

    /// <summary>Who made a note. Other users' names are for administrators.</summary>
    public static string? Author(Access access, int user) =>
        !access.Actor.IsAdmin && user != access.Actor.Id ? null : HistoryReader.NameOf(access, user);


}
