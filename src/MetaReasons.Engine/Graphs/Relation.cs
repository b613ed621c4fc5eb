using System.Runtime.InteropServices;

namespace MetaReasons.Engine.Graphs;

/// <summary>The statements of one predicate, as sorted subject-object pairs. The order by object is made when first needed.</summary>
internal sealed class Relation(long[] bySubject)
{
    public static readonly Relation Empty = new([]);

    private long[]? byObject;
    private PatchedPairs? patched;

    /// <summary>Pairs of subject and object. Never written to.</summary>
    public long[] BySubject { get; } = bySubject;

    /// <summary>Pairs of object and subject. Never written to.</summary>
    public long[] ByObject => byObject ?? SortByObject();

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
    public ArraySegment<long> WithObject(int o) => patched is { IsWorn: false } index ? index.Starting(o) : SortedPairs.Starting(ByObject, o);

    public int CountWithObject(int o) => patched?.CountStarting(o) ?? WithObject(o).Count;

    /// <summary>The pairs that have one of the terms at either end.</summary>
    public Relation Mentioning(HashSet<int> terms)
    {
        if (terms.Count > Count / 16)
            return Where(pair => terms.Contains(Pair.First(pair)) || terms.Contains(Pair.Second(pair)));
        List<long> pairs = [];
        foreach (var term in terms)
        {
            pairs.AddRange(WithSubject(term).AsSpan());
            foreach (var pair in WithObject(term))
                pairs.Add(Pair.Swap(pair));
        }
        return new Relation(SortedPairs.From(CollectionsMarshal.AsSpan(pairs)));
    }

    public Relation Union(Relation other) => Count >= other.Count ? Merge(other.Except(this)) : other.Merge(Except(other));

    /// <summary>The union with a relation that shares no pair. If the larger has its order by object, so does the result.</summary>
    public Relation Merge(Relation other)
    {
        var (large, small) = Count >= other.Count ? (this, other) : (other, this);
        return small.Count == 0 ? large : new Relation(SortedPairs.Merge(large.BySubject, small.BySubject))
        {
            patched = small.Count <= large.Count / 8 ? large.Patchable()?.With(small.ByObject) : null,
        };
    }

    /// <summary>If little goes and this has its order by object, so does the result.</summary>
    public Relation Except(Relation other)
    {
        var rest = Reuse(SortedPairs.Except(BySubject, other.BySubject), this);
        if (rest != this && other.Count <= Count / 8)
            rest.patched = Patchable()?.Without(Intersect(other).ByObject);
        return rest;
    }

    public Relation Intersect(Relation other) => Reuse(SortedPairs.Intersect(BySubject, other.BySubject), other);

    public Relation Where(Func<long, bool> keep) => Reuse(SortedPairs.Where(BySubject, keep), this);

    private long[] SortByObject()
    {
        var sorted = byObject = patched?.Applied() ?? SortedPairs.Swapped(BySubject);
        patched = null;
        return sorted;
    }

    private PatchedPairs? Patchable() => patched switch
    {
        { IsWorn: false } index => index,
        null when byObject is null => null,
        _ => new PatchedPairs(ByObject, [], []),
    };

    private Relation Reuse(long[] pairs, Relation other) =>
        ReferenceEquals(pairs, BySubject) ? this : ReferenceEquals(pairs, other.BySubject) ? other : new Relation(pairs);
}
