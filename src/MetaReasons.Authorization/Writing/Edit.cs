using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Writing;

/// <summary>What one write does to one dataset: first the removals, then the additions.</summary>
internal sealed record Edit(DatasetEntry Dataset)
{
    /// <summary>Removes everything, seen or not, and takes the right Clear.</summary>
    public bool Clears { get; init; }

    /// <summary>For a restore by the store's owner: the result itself, with who owns what.</summary>
    public Assertions? Exactly { get; init; }

    public Graph Removed { get; init; } = Graph.Empty;

    /// <summary>Limits the removal to these assertions of the statements.</summary>
    public IReadOnlyDictionary<Assertor, Graph>? OnlyFrom { get; init; }

    public Graph Added { get; init; } = Graph.Empty;

    /// <summary>The added statements by the trace that they arrive with; by default, none.</summary>
    public IReadOnlyDictionary<int, Graph> Arriving
    {
        get => field ?? new Dictionary<int, Graph> { [0] = Added };
        init;
    }

    /// <summary>
    /// Assertions of the added statements that are kept as they are: silent traces, or all of them for a restore.
    /// </summary>
    public Assertions Carried { get; init; } = Assertions.None;

    /// <summary>
    /// True if the statements come back under their earlier owners, so that the writer does not assert them.
    /// </summary>
    public bool Restores { get; init; }

    /// <summary>The atoms, annotations and identifiers that the added statements bring along.</summary>
    public IReadOnlyList<NoteEntry> Notes { get; init; } = [];
}
