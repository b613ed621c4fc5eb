using System.Runtime.InteropServices;

namespace MetaReasons.Engine.Graphs;

/// <summary>
/// The statements of one predicate, as sorted subject-object pairs. The order by object is made when first needed, and
/// passes to a relation that differs little. Both orders of that one share their arrays with this until they are read
/// whole.
/// </summary>
internal sealed class Relation
{
    public static readonly Relation Empty = new([]);

    private readonly PatchedPairs bySubject;
    private PatchedPairs? byObject;

    public Relation(long[] bySubject) => this.bySubject = new(bySubject);

    private Relation(PatchedPairs bySubject, PatchedPairs? byObject) =>
        (this.bySubject, this.byObject) = (bySubject, byObject);

    /// <summary>Pairs of subject and object. Never written to.</summary>
    public long[] BySubject => bySubject.All;

    /// <summary>Pairs of object and subject. Never written to.</summary>
    public long[] ByObject => Swapped.All;

    public int Count => bySubject.Count;

    private PatchedPairs Swapped => byObject ??= new(SortedPairs.Swapped(BySubject));

    public bool Contains(int s, int o) => bySubject.Contains(Pair.Of(s, o));

    /// <summary>The pairs of subject and object that have this subject.</summary>
    public ArraySegment<long> WithSubject(int s) => bySubject.Starting(s);

    /// <summary>The pairs of object and subject that have this object.</summary>
    public ArraySegment<long> WithObject(int o) => Swapped.Starting(o);

    public int CountWithObject(int o) => Swapped.CountStarting(o);

    /// <inheritdoc cref="PatchedPairs.RemoveFrom"/>
    public Span<long> RemoveFrom(Span<long> pairs) => bySubject.RemoveFrom(pairs);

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

    public Relation Union(Relation other) =>
        Count >= other.Count ? Merge(other.Except(this)) : other.Merge(Except(other));

    /// <summary>The union with a relation that shares no pair.</summary>
    public Relation Merge(Relation other)
    {
        var (large, small) = Count >= other.Count ? (this, other) : (other, this);
        return small.Count == 0
            ? large
            : new Relation(
                small.IsPatchOf(large)
                    ? large.bySubject.With(small.BySubject)
                    : new(SortedPairs.Merge(large.BySubject, small.BySubject)),
                small.Count <= large.Count / 8 ? large.byObject?.With(small.ByObject) : null
            );
    }

    public Relation Except(Relation other)
    {
        if (other == this || other.Count == 0)
            return other == this ? Empty : this;
        if (IsPatchOf(other))
            return other.RemoveFrom([.. BySubject]) is var rest && rest.Length == Count
                ? this
                : new Relation(rest.ToArray());
        if (other.Count > Count / 8)
            return Reuse(SortedPairs.Except(BySubject, other.BySubject), this);
        var shared = other.Intersect(this);
        return shared.Count == 0
            ? this
            : new Relation(
                shared.IsPatchOf(this)
                    ? bySubject.Without(shared.BySubject)
                    : new(SortedPairs.Except(BySubject, shared.BySubject)),
                byObject?.Without(shared.ByObject)
            );
    }

    public Relation Intersect(Relation other) =>
        other == this ? this
        : IsPatchOf(other) ? Where(other.bySubject.Contains)
        : other.IsPatchOf(this) ? other.Where(bySubject.Contains)
        : Reuse(SortedPairs.Intersect(BySubject, other.BySubject), other);

    public Relation Where(Func<long, bool> keep) => Reuse(SortedPairs.Where(BySubject, keep), this);

    private bool IsPatchOf(Relation large) => Count <= Math.Min(large.Count / 8, PatchedPairs.MaxChanges);

    private Relation Reuse(long[] pairs, Relation other) =>
        ReferenceEquals(pairs, BySubject) ? this
        : ReferenceEquals(pairs, other.BySubject) ? other
        : new Relation(pairs);
}
