using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Engine.Graphs;

/// <summary>Collects statements in any order, with repeats, and sorts them into a <see cref="Graph"/>.</summary>
internal sealed class GraphBuilder
{
    private readonly Dictionary<int, List<long>> pairs = [];

    public void Add(Triple triple) => Add(triple.S, triple.P, triple.O);

    public void Add(int s, int p, int o) => PairsOf(p).Add(Pair.Of(s, o));

    /// <summary>The subject-object pairs of one predicate, for a loop that adds many.</summary>
    public List<long> PairsOf(int p) => CollectionsMarshal.GetValueRefOrAddDefault(pairs, p, out _) ??= [];

    /// <summary>
    /// Hands the statements to another builder, each id replaced by its entry in <paramref name="ids"/>.
    /// </summary>
    public void MoveTo(GraphBuilder target, int[] ids)
    {
        foreach (var (p, list) in pairs)
        {
            foreach (ref var pair in CollectionsMarshal.AsSpan(list))
                pair = Pair.Of(ids[Pair.First(pair)], ids[Pair.Second(pair)]);
            target.PairsOf(ids[p]).AddRange(list);
        }
        pairs.Clear();
    }

    /// <summary>Makes the graph, and leaves the builder empty.</summary>
    public Graph Build()
    {
        int[] predicates = [.. pairs.Keys];
        Array.Sort(predicates);
        var graph = Graph.Of(predicates, p => new Relation(SortedPairs.From(CollectionsMarshal.AsSpan(pairs[p]))));
        pairs.Clear();
        return graph;
    }
}
