using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Blanks;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Data;

/// <summary>
/// Recognizes the blank-node structures of a file in a dataset, so that an update touches only those that were edited.
/// </summary>
internal static class StructureMatcher
{
    /// <summary>
    /// <paramref name="incoming"/>, with each structure that <paramref name="present"/> has too replaced by that one.
    /// </summary>
    public static Graph Align(Graph incoming, Graph present, TermSource terms, ProgressMonitor monitor)
    {
        var structures = BlankNodes.Structures(incoming, terms, monitor);
        if (structures.Count == 0)
            return incoming;
        bool IsPresent(BlankStructure structure) => structure.Statements.All(present.Contains);
        var unchanged = structures.Where(IsPresent).SelectMany(structure => structure.Nodes).ToHashSet();
        var spare = BlankNodes
            .Structures(present, terms, monitor)
            .Where(structure => !unchanged.Overlaps(structure.Nodes))
            .GroupBy(structure => structure.Hash)
            .ToDictionary(group => group.Key, group => new Queue<BlankStructure>(group));

        List<Triple> dropped = [];
        List<Triple> kept = [];
        foreach (var structure in structures.Where(structure => !unchanged.Contains(structure.Nodes[0])))
        {
            if (!spare.TryGetValue(structure.Hash, out var matches) || !matches.TryDequeue(out var match))
                continue;
            dropped.AddRange(structure.Statements);
            kept.AddRange(match.Statements);
        }
        return incoming.Except(Graph.Of(dropped)).Union(Graph.Of(kept));
    }
}
