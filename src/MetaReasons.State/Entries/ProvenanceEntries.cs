using System.Collections.Immutable;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.State.Entries;

internal sealed record ProvenanceTypeEntry(ImmutableArray<string> Attributes) : Entry;

internal sealed record AtomValue(string Attribute, int Value);

/// <summary>A provenance atom on one target. For a whole dataset, its place has no terms.</summary>
/// <param name="Type">The type's name.</param>
/// <param name="Axiom">In Manchester syntax with full IRIs, if the target was given that way.</param>
/// <param name="Others">The axiom's statements after the main one, as three term ids each.</param>
internal sealed record ProvenanceEntry(
    Place? Place,
    int User,
    string Type,
    ImmutableArray<AtomValue> Values,
    string? Axiom,
    ImmutableArray<int> Others
) : NoteEntry(Place, User)
{
    public bool IsOnDataset => Place!.S == 0;

    /// <summary>The same text for the same atom, whatever it is on.</summary>
    public string Content
    {
        get
        {
            var pairs = Values.Select(value => $"{value.Attribute}={value.Value}").Order(StringComparer.Ordinal);
            return $"{Type} {string.Join(',', pairs)}";
        }
    }

    public IEnumerable<Triple> Statements() =>
        IsOnDataset ? [] : Others.Chunk(3).Select(ids => new Triple(ids[0], ids[1], ids[2])).Prepend(Place!.Statement);
}
