using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Data;

/// <summary>
/// Keeps an edited blank node the same node where its place is plain: it is the only changed value of its property.
/// Otherwise what a writer cannot see of it would stay behind on a node that nothing leads to.
/// </summary>
internal static class PlaceMatcher
{
    public static Graph Align(Graph incoming, Graph present, TermSource terms)
    {
        var fresh = ValuesOnlyIn(incoming, present, terms);
        var gone = ValuesOnlyIn(present, incoming, terms);
        Dictionary<int, int> same = [];
        HashSet<int> taken = [];
        int Kept(int id) => same.GetValueOrDefault(id, id);

        var waiting = new Queue<int>(fresh.Select(values => values.Key).Where(gone.Contains));
        while (waiting.TryDequeue(out var subject))
        {
            var old = gone[Kept(subject)].ToLookup(triple => triple.P, triple => triple.O);
            foreach (var values in fresh[subject].GroupBy(triple => triple.P, triple => triple.O))
            {
                if (values.ToList() is not [var node] || old[values.Key].ToList() is not [var former])
                    continue;
                if (!same.ContainsKey(node) && taken.Add(former))
                {
                    same[node] = former;
                    waiting.Enqueue(node);
                }
            }
        }
        return same.Count == 0
            ? incoming
            : Graph.Of(incoming.All().Select(triple => new Triple(Kept(triple.S), triple.P, Kept(triple.O))));
    }

    /// <summary>By subject, the statements whose object is a blank node that the other graph does not have.</summary>
    private static ILookup<int, Triple> ValuesOnlyIn(Graph graph, Graph other, TermSource terms)
    {
        var shared = other.All().SelectMany(triple => new[] { triple.S, triple.O }).Where(terms.IsBlank).ToHashSet();
        return graph
            .All()
            .Where(triple => terms.IsBlank(triple.O) && !shared.Contains(triple.O))
            .ToLookup(triple => triple.S);
    }
}
