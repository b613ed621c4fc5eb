using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Formats.Documents;

/// <summary>
/// Ranks the terms of some graphs by their keys, an order that does not depend on ids. <see cref="Vocabulary.None"/>
/// has rank 0.
/// </summary>
internal sealed class TermOrder
{
    private readonly int[] ranks;
    private readonly List<int> ids = [Vocabulary.None];

    public TermOrder(IEnumerable<Graph> graphs, IEnumerable<int> others, TermSource terms, ProgressMonitor monitor)
    {
        ranks = new int[terms.Count];
        foreach (var id in others)
            Note(id);
        foreach (var graph in graphs)
        {
            foreach (var predicate in graph.Predicates)
            {
                monitor.ThrowIfCancelled();
                Note(predicate);
                foreach (var pair in graph[predicate].BySubject)
                {
                    Note(Pair.First(pair));
                    Note(Pair.Second(pair));
                }
            }
        }
        ids.Sort(
            1,
            ids.Count - 1,
            Comparer<int>.Create((left, right) => terms.Key(left).SequenceCompareTo(terms.Key(right)))
        );
        for (var rank = 0; rank < ids.Count; rank++)
            ranks[ids[rank]] = rank;
    }

    public int Count => ids.Count;

    public int RankOf(int id) => ranks[id];

    public int IdAt(int rank) => ids[rank];

    /// <summary>The pairs of a relation with ranks in place of ids, and so no longer sorted.</summary>
    public long[] Ranked(Relation relation) =>
        Array.ConvertAll(relation.BySubject, pair => Pair.Of(ranks[Pair.First(pair)], ranks[Pair.Second(pair)]));

    private void Note(int id)
    {
        if (id == Vocabulary.None || ranks[id] != 0)
            return;
        ranks[id] = 1;
        ids.Add(id);
    }
}
