using System.Buffers;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Graphs.Blanks;

/// <summary>
/// Puts one structure in canonical order. Its statements and nodes are the vertices of a graph, with an edge where a
/// node stands in a statement. The hash is taken over the statements themselves, so different structures never share
/// one; the order only decides whether equal structures do.
/// </summary>
internal sealed class CanonicalOrder
{
    private const int MaxTrials = 1000;
    private const int MaxTrialVertices = 500_000;

    private readonly List<BlankQuad> quads;
    private readonly TermSource terms;
    private readonly ProgressMonitor monitor;
    private readonly Dictionary<int, int> vertexOf = [];
    private readonly List<int> nodes = [];
    private readonly List<(int Statement, int Node, int Position)> edges = [];

    public CanonicalOrder(List<BlankQuad> quads, TermSource terms, ProgressMonitor monitor)
    {
        this.quads = quads;
        this.terms = terms;
        this.monitor = monitor;
        monitor.ThrowIfCancelled();
        quads.Sort(CompareShapes);
        for (var at = 0; at < quads.Count; at++)
        {
            for (var position = 0; position < BlankQuad.Positions; position++)
            {
                var id = quads[at][position];
                if (!BlankNodes.IsBlank(id, terms))
                    continue;
                if (vertexOf.TryAdd(id, Size))
                    nodes.Add(id);
                edges.Add((at, vertexOf[id], position));
            }
        }
    }

    private int Size => quads.Count + nodes.Count;

    public BlankStructure Canonical()
    {
        if (nodes.Count == 1)
            return Describe([.. Enumerable.Range(0, Size)]);
        var partition = new OrderedPartition(
            Size,
            quads.Count,
            edges,
            at => at == quads.Count || (at < quads.Count && CompareShapes(quads[at - 1], quads[at]) != 0),
            monitor
        );
        return Search(partition) ?? Describe(partition.Complete());
    }

    /// <summary>
    /// Where the vertices still tied form a cycle, it may matter which is put first. Tries each and keeps the least
    /// hash. Gives up past a number of trials that is the same for equal structures.
    /// </summary>
    private BlankStructure? Search(OrderedPartition root)
    {
        if (!TiesFormCycle(root))
            return null;
        BlankStructure? best = null;
        var trials = Math.Min(MaxTrials, MaxTrialVertices / Size);
        var open = new Stack<OrderedPartition>([root]);
        while (open.TryPop(out var partition))
        {
            var tied = partition.FirstTie();
            trials -= tied.Length;
            if (trials < 0)
                return null;
            foreach (var vertex in tied)
            {
                var trial = partition.With(vertex);
                if (TiesFormCycle(trial))
                {
                    open.Push(trial);
                    continue;
                }
                var found = Describe(trial.Complete());
                if (best is null || string.CompareOrdinal(found.Hash, best.Hash) < 0)
                    best = found;
            }
        }
        return best;
    }

    // In a forest, vertices that refinement cannot tell apart are interchangeable, so any choice gives the same result.
    private bool TiesFormCycle(OrderedPartition partition)
    {
        DisjointSets? trees = null;
        return edges.Exists(edge =>
            partition.IsTied(edge.Statement)
            && partition.IsTied(edge.Node)
            && !(trees ??= new(Size)).Join(edge.Statement, edge.Node)
        );
    }

    /// <param name="order">The statements' vertices, then the nodes'.</param>
    private BlankStructure Describe(int[] order)
    {
        var places = new int[Size];
        for (var place = 0; place < Size; place++)
            places[order[place]] = place;
        var text = new ArrayBufferWriter<byte>();
        var statements = new Triple[quads.Count];
        for (var place = 0; place < statements.Length; place++)
        {
            var quad = quads[order[place]];
            statements[place] = new Triple(quad.S, quad.P, quad.O);
            for (var position = 0; position < BlankQuad.Positions; position++)
            {
                var id = quad[position];
                var key = GroundKey(id);
                var mark = BlankNodes.IsBlank(id, terms) ? -places[vertexOf[id]] : key.Length;
                text.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<int>(in mark)));
                text.Write(key);
            }
        }
        var hash = Convert.ToHexStringLower(SHA256.HashData(text.WrittenSpan), 0, 12);
        return new BlankStructure(
            hash,
            statements,
            Array.ConvertAll(order[quads.Count..], vertex => nodes[vertex - quads.Count])
        );
    }

    /// <summary>Orders statements by their text without its labels, and loops last.</summary>
    private int CompareShapes(BlankQuad left, BlankQuad right)
    {
        for (var position = 0; position < BlankQuad.Positions; position++)
        {
            if (left[position] == right[position])
                continue;
            var order = GroundKey(left[position]).SequenceCompareTo(GroundKey(right[position]));
            if (order != 0)
                return order;
        }
        return (left.S == left.O).CompareTo(right.S == right.O);
    }

    /// <summary>A term's key, with the same one for every blank node.</summary>
    private ReadOnlySpan<byte> GroundKey(int id)
    {
        if (id == Vocabulary.None)
            return [];
        return BlankNodes.IsBlank(id, terms) ? "_"u8 : terms.Key(id);
    }
}
