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

    public Relation Union(Relation other) => Count >= other.Count ? Merge(other.Except(this)) : other.Merge(Except(other));

    /// <summary>The union with a relation that shares no pair. If the larger has its order by object, so does the result.</summary>
    public Relation Merge(Relation other)
    {
        var (large, small) = Count >= other.Count ? (this, other) : (other, this);
        return small.Count == 0 ? large : new Relation(SortedPairs.Merge(large.BySubject, small.BySubject))
        {
            byObject = large.byObject is { } sorted && small.Count <= large.Count / 8 ? SortedPairs.Merge(sorted, small.ByObject) : null,
        };
    }

    public Relation Except(Relation other) => Reuse(SortedPairs.Except(BySubject, other.BySubject), other);

    public Relation Intersect(Relation other) => Reuse(SortedPairs.Intersect(BySubject, other.BySubject), other);

    public Relation Where(Func<long, bool> keep) => Reuse(SortedPairs.Where(BySubject, keep), this);

    private Relation Reuse(long[] pairs, Relation other) =>
        ReferenceEquals(pairs, BySubject) ? this : ReferenceEquals(pairs, other.BySubject) ? other : new Relation(pairs);
}
