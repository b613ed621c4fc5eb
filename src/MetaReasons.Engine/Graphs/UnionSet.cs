using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Graphs;

/// <summary>
/// The set union of several sets. The <see cref="Graph"/>s among them are merged one predicate at a time, when a
/// pattern first needs it, so a join over thousands of datasets probes one index.
/// </summary>
internal sealed class UnionSet : StatementSet
{
    private readonly Dictionary<int, Lazy<Graph>> merged;
    private readonly StatementSet[] others;

    private UnionSet(IReadOnlyList<StatementSet> parts)
    {
        others = [.. parts.Where(part => part is not Graph)];
        merged = parts
            .OfType<Graph>()
            .SelectMany(graph => graph.Predicates, (graph, p) => (P: p, Relation: graph[p]))
            .GroupBy(part => part.P, part => part.Relation)
            .ToDictionary(group => group.Key, group => new Lazy<Graph>(() => Merge(group.Key, group)));
    }

    public static StatementSet Of(IEnumerable<StatementSet> sets)
    {
        List<StatementSet> parts = [.. sets.Where(set => set is not Graph { IsEmpty: true }).Distinct()];
        return parts switch
        {
            [] => Graph.Empty,
            [var only] => only,
            _ => new UnionSet(parts),
        };
    }

    public override bool Contains(Triple triple) => InEarlierPart(triple, others.Length);

    public override IEnumerable<Triple> Match(int s, int p, int o)
    {
        var matches =
            p == Vocabulary.None ? merged.Keys.SelectMany(each => Of(each).Match(s, each, o)) : Of(p).Match(s, p, o);
        return others.Length == 0
            ? matches
            : matches.Concat(
                others.SelectMany((other, at) => other.Match(s, p, o).Where(triple => !InEarlierPart(triple, at)))
            );
    }

    public override long Estimate(int s, int p, int o) =>
        (p == Vocabulary.None ? merged.Keys.Sum(each => Of(each).Estimate(s, each, o)) : Of(p).Estimate(s, p, o))
        + others.Sum(other => other.Estimate(s, p, o));

    private Graph Of(int p) => merged.TryGetValue(p, out var graph) ? graph.Value : Graph.Empty;

    /// <summary>
    /// True if one of the graphs has the statement, or one of the first <paramref name="end"/> other sets.
    /// </summary>
    private bool InEarlierPart(Triple triple, int end)
    {
        for (var at = 0; at < end; at++)
        {
            if (others[at].Contains(triple))
                return true;
        }
        return Of(triple.P).Contains(triple);
    }

    private static Graph Merge(int p, IEnumerable<Relation> relations) =>
        Graph.Union([.. relations.Distinct().Select(relation => Graph.Of([p], _ => relation))]);
}
