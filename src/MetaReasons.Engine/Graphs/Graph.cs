using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Graphs;

/// <summary>
/// A set of statements held as one <see cref="Relation"/> for each predicate. A graph made from another shares every
/// relation that did not change, so a closure, a view or the next update costs only the predicates that differ.
/// </summary>
internal sealed class Graph : StatementSet
{
    public static readonly Graph Empty = new([], []);

    private readonly int[] predicates;
    private readonly Relation[] relations;

    private Graph(int[] predicates, Relation[] relations)
    {
        this.predicates = predicates;
        this.relations = relations;
        foreach (var relation in relations)
            Count += relation.Count;
    }

    public override long Count { get; }

    public bool IsEmpty => predicates.Length == 0;

    /// <summary>The predicates that have statements, ascending.</summary>
    public IReadOnlyList<int> Predicates => predicates;

    public Relation this[int predicate]
    {
        get
        {
            var at = Array.BinarySearch(predicates, predicate);
            return at >= 0 ? relations[at] : Relation.Empty;
        }
    }

    public static Graph Of(IEnumerable<Triple> triples)
    {
        var builder = new GraphBuilder();
        foreach (var triple in triples)
            builder.Add(triple);
        return builder.Build();
    }

    /// <summary>
    /// The graph with a relation for each of the <paramref name="ascending"/> predicates; empty ones are left out.
    /// </summary>
    public static Graph Of(IEnumerable<int> ascending, Func<int, Relation> relationOf)
    {
        List<int> predicates = [];
        List<Relation> relations = [];
        foreach (var predicate in ascending)
        {
            if (relationOf(predicate) is not { Count: > 0 } relation)
                continue;
            predicates.Add(predicate);
            relations.Add(relation);
        }
        return predicates.Count == 0 ? Empty : new Graph([.. predicates], [.. relations]);
    }

    /// <summary>The union of any number of graphs, in time that is near linear in their sizes.</summary>
    public static Graph Union(ReadOnlySpan<Graph> graphs) =>
        graphs.Length switch
        {
            0 => Empty,
            1 => graphs[0],
            _ => Union(graphs[..(graphs.Length / 2)]).Union(Union(graphs[(graphs.Length / 2)..])),
        };

    public override bool Contains(Triple triple) => this[triple.P].Contains(triple.S, triple.O);

    public override IEnumerable<Triple> Match(int s, int p, int o) =>
        p == Vocabulary.None ? MatchEvery(s, o) : Match(this[p], s, p, o);

    public override long Estimate(int s, int p, int o)
    {
        if (p != Vocabulary.None)
            return CountMatches(this[p], s, o);
        long total = 0;
        foreach (var relation in relations)
            total += CountMatches(relation, s, o);
        return total;
    }

    public Graph Union(Graph other)
    {
        if (IsEmpty || other.IsEmpty)
            return IsEmpty ? other : this;
        return ThisIfEqual(Combine(other, static (own, theirs) => own.Union(theirs)));
    }

    public Graph Except(Graph other) =>
        IsEmpty || other.IsEmpty ? this : ThisIfEqual(Combine(other, static (own, theirs) => own.Except(theirs)));

    public Graph Intersect(Graph other) =>
        IsEmpty || other.IsEmpty ? Empty : ThisIfEqual(Combine(other, static (own, theirs) => own.Intersect(theirs)));

    /// <summary>
    /// What has to be added and removed to make this from another. Between patches it costs only those.
    /// </summary>
    public GraphChange ChangeFrom(Graph earlier) => new(Except(earlier), earlier.Except(this));

    /// <summary>
    /// The graph after a change that was made for it. Nothing is copied, however large the change is.
    /// </summary>
    public Graph With(GraphChange change)
    {
        var rest = change.Removed.IsEmpty
            ? this
            : Combine(change.Removed, static (own, gone) => own.Patched(Relation.Empty, gone));
        return change.Added.IsEmpty
            ? rest
            : rest.Combine(change.Added, static (own, more) => own.Patched(more, Relation.Empty));
    }

    /// <summary>
    /// The graph in which, of the <paramref name="touched"/> statements, just those that are <paramref name="holding"/>
    /// hold.
    /// </summary>
    public Graph With(Graph touched, Graph holding) => Except(touched.Except(holding)).Union(holding);

    /// <summary>The statements that have one of the terms in any place.</summary>
    public Graph Mentioning(int[] terms)
    {
        if (terms.Length == 0)
            return Empty;
        HashSet<int> wanted = [.. terms];
        return Of(predicates, p => wanted.Contains(p) ? this[p] : this[p].Mentioning(wanted));
    }

    public override Graph Where(Func<Triple, bool> keep) =>
        ThisIfEqual(
            Of(predicates, p => this[p].Where(pair => keep(new Triple(Pair.First(pair), p, Pair.Second(pair)))))
        );

    /// <summary>
    /// Returns <paramref name="changed"/>, a subset or a superset of this graph, or this graph itself if the two are
    /// equal.
    /// </summary>
    private Graph ThisIfEqual(Graph changed) => changed.Count == Count ? this : changed;

    /// <summary>Applies an operation to the two relations of each predicate that either graph has.</summary>
    private Graph Combine(Graph other, Func<Relation, Relation, Relation> operation)
    {
        var kept = new int[predicates.Length + other.predicates.Length];
        var results = new Relation[kept.Length];
        var count = 0;
        for (int i = 0, j = 0; i < predicates.Length || j < other.predicates.Length; )
        {
            var own = i < predicates.Length ? predicates[i] : int.MaxValue;
            var theirs = j < other.predicates.Length ? other.predicates[j] : int.MaxValue;
            var result = operation(
                own <= theirs ? relations[i++] : Relation.Empty,
                theirs <= own ? other.relations[j++] : Relation.Empty
            );
            if (result.Count > 0)
                (kept[count], results[count++]) = (Math.Min(own, theirs), result);
        }
        return count == 0 ? Empty : new Graph(kept[..count], results[..count]);
    }

    private IEnumerable<Triple> MatchEvery(int s, int o)
    {
        for (var i = 0; i < predicates.Length; i++)
        {
            foreach (var triple in Match(relations[i], s, predicates[i], o))
                yield return triple;
        }
    }

    private static IEnumerable<Triple> Match(Relation relation, int s, int p, int o) =>
        (s, o) switch
        {
            (Vocabulary.None, Vocabulary.None) when relation.IsPatched(inOrderOfObjects: false) => relation
                .Walk()
                .Select(pair => new Triple(Pair.First(pair), p, Pair.Second(pair))),
            (Vocabulary.None, Vocabulary.None) => Triples(relation.BySubject, p, swapped: false),
            (Vocabulary.None, _) => relation.WithObject(o) is { Count: > 0 } pairs
                ? Triples(pairs, p, swapped: true)
                : [],
            (_, Vocabulary.None) => relation.WithSubject(s) is { Count: > 0 } pairs
                ? Triples(pairs, p, swapped: false)
                : [],
            _ => relation.Contains(s, o) ? [new Triple(s, p, o)] : [],
        };

    private static IEnumerable<Triple> Triples(ArraySegment<long> pairs, int p, bool swapped)
    {
        for (var i = 0; i < pairs.Count; i++)
        {
            var pair = swapped ? Pair.Swap(pairs[i]) : pairs[i];
            yield return new Triple(Pair.First(pair), p, Pair.Second(pair));
        }
    }

    private static int CountMatches(Relation relation, int s, int o) =>
        (s, o) switch
        {
            (Vocabulary.None, Vocabulary.None) => relation.Count,
            (Vocabulary.None, _) => relation.CountWithObject(o),
            (_, Vocabulary.None) => relation.WithSubject(s).Count,
            _ => relation.Contains(s, o) ? 1 : 0,
        };
}
