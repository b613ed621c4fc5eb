using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Blanks;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Formats.Documents;

/// <summary>
/// Names blank nodes <c>structure_document_n</c>, so that equal documents have equal nodes and different ones share
/// none.
/// </summary>
internal static class BlankLabels
{
    /// <summary>Interns a label for each blank node, and returns the ids by the nodes' provisional numbers.</summary>
    /// <param name="ground">The statements without blank nodes.</param>
    public static Dictionary<int, int> Assign(
        BlankQuad[] quads,
        Dictionary<int, Graph> ground,
        TermTable terms,
        ProgressMonitor monitor
    )
    {
        var structures = BlankNodes.Structures(quads, terms, monitor);
        structures.Sort((left, right) => string.CompareOrdinal(left.Hash, right.Hash));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(BitConverter.GetBytes(structures.Count));
        foreach (var structure in structures)
            hash.AppendData(Encoding.ASCII.GetBytes(structure.Hash));
        AppendGround(hash, ground, terms, monitor);
        var document = Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 12);

        Dictionary<int, int> ids = [];
        var previous = "";
        var index = 0;
        foreach (var structure in structures)
        {
            monitor.ThrowIfCancelled();
            if (structure.Hash != previous)
            {
                previous = structure.Hash;
                index = 0;
            }
            foreach (var node in structure.Nodes)
                ids[node] = terms.Intern(Encoding.ASCII.GetBytes($"_{structure.Hash}_{document}_{index++}"));
        }
        return ids;
    }

    /// <summary>Hashes the terms in the order of their text, then the statements as ranks in that order.</summary>
    private static void AppendGround(
        IncrementalHash hash,
        Dictionary<int, Graph> graphs,
        TermTable terms,
        ProgressMonitor monitor
    )
    {
        var order = new TermOrder(graphs.Values, graphs.Keys, terms, monitor);
        Append(order.Count);
        for (var rank = 1; rank < order.Count; rank++)
        {
            var key = terms.Key(order.IdAt(rank));
            Append(key.Length);
            hash.AppendData(key);
        }
        foreach (var (name, graph) in graphs.OrderBy(each => order.RankOf(each.Key)))
        {
            foreach (var predicate in graph.Predicates.OrderBy(order.RankOf))
            {
                monitor.ThrowIfCancelled();
                var pairs = order.Ranked(graph[predicate]);
                Append(order.RankOf(name), order.RankOf(predicate), pairs.Length);
                hash.AppendData(MemoryMarshal.AsBytes<long>(SortedPairs.From(pairs)));
            }
        }

        void Append(params ReadOnlySpan<int> numbers) => hash.AppendData(MemoryMarshal.AsBytes(numbers));
    }
}
