using System.Collections.Immutable;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.State.Entries;

/// <summary>Where a statement is asserted, as term ids.</summary>
internal sealed record Place(int Dataset, int S, int P, int O)
{
    public Triple Statement => new(S, P, O);

    public static Place Of(DatasetEntry dataset, Triple triple) => new(dataset.Id, triple.S, triple.P, triple.O);

    public override string ToString() => $"{Dataset} {S} {P} {O}";
}

/// <summary>
/// Something that is attached to an asserted statement and is removed with it. Its name is made of its contents, so
/// that none is there twice.
/// </summary>
/// <param name="Place">Null for one that is attached to something else.</param>
internal abstract record NoteEntry(Place? Place, int User) : Entry;

internal sealed record LockEntry(Place? Place, int User) : NoteEntry(Place, User)
{
    /// <summary>True for a lock by a mere owner on a statement that others assert too. It binds nobody else.</summary>
    public bool IsPersonal { get; init; }
}

internal sealed record IdentifierEntry(Place? Place, int User, int Identifier) : NoteEntry(Place, User);

/// <param name="Term">The resource or literal that is annotated, or 0.</param>
/// <param name="Version">The id of the version that is annotated, or 0.</param>
internal sealed record AnnotationEntry(Place? Place, int User, int Term, int Version, int Property, int Value)
    : NoteEntry(Place, User);

/// <summary>A citation. Its name is its id in the outside world.</summary>
/// <param name="IsFrozen">
/// True if its statements are kept as a content of their own, under its id; if not, they are all that its dataset
/// asserted.
/// </param>
internal sealed record CitationEntry(
    long Update,
    ImmutableArray<int> Datasets,
    string? Query,
    bool IsFrozen,
    string Hash,
    long Count,
    ImmutableArray<string> Contributors,
    int User
) : PinEntry(Update);
