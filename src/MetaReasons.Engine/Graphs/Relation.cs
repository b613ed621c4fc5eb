namespace MetaReasons.Engine.Graphs;

/// <summary>The statements of one predicate, as sorted subject-object pairs. The order by object is made when first needed.</summary>
internal sealed class Relation(long[] bySubject)
{
    public static readonly Relation Empty = new([]);

    private long[]? byObject;

    /// <summary>Pairs of subject and object. Never written to.</summary>
    public long[] BySubject { get; } = bySubject;

    /// <summary>Pairs of object and subject. Never written to.</summary>
    public long[] ByObject => byObject ??= SortedPairs.Swapped(BySubject);

    public int Count => BySubject.Length;

    public bool Contains(int s, int o)
    {
        var pair = Pair.Of(s, o);
        var at = SortedPairs.LowerBound(BySubject, pair);
        return at < BySubject.Length && BySubject[at] == pair;
    }

    /// <summary>The pairs of subject and object that have this subject.</summary>
    public ArraySegment<long> WithSubject(int s) => SortedPairs.Starting(BySubject, s);

    /// <summary>The pairs of object and subject that have this object.</summary>
    public ArraySegment<long> WithObject(int o) => SortedPairs.Starting(ByObject, o);

    public Relation Union(Relation other) => Reuse(SortedPairs.Union(BySubject, other.BySubject), other);

    public Relation Except(Relation other) => Reuse(SortedPairs.Except(BySubject, other.BySubject), other);

    public Relation Intersect(Relation other) => Reuse(SortedPairs.Intersect(BySubject, other.BySubject), other);

    public Relation Where(Func<long, bool> keep) => Reuse(SortedPairs.Where(BySubject, keep), this);

    private Relation Reuse(long[] pairs, Relation other) =>
        ReferenceEquals(pairs, BySubject) ? this : ReferenceEquals(pairs, other.BySubject) ? other : new Relation(pairs);
}
