using System.Runtime.InteropServices;

namespace MetaReasons.Engine.Graphs.Relations;

/// <summary>
/// The statements of one predicate, as sorted subject-object pairs. The order by object is made when it is first
/// needed. A relation that differs little from another inherits both of its orders as <see cref="PatchedPairs"/>, and
/// shares their arrays until it is read whole.
/// </summary>
internal sealed class Relation
{
    public static readonly Relation Empty = new([]);

    private readonly PatchedPairs bySubject;
    private PatchedPairs? byObject;

    public Relation(long[] bySubject) => this.bySubject = new(bySubject);

    private Relation(PatchedPairs bySubject, PatchedPairs? byObject)
    {
        this.bySubject = bySubject;
        this.byObject = byObject;
    }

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
        if (small.Count == 0)
            return large;
        var subjects = small.IsSmallBeside(large)
            ? large.bySubject.With(small.BySubject)
            : new(SortedPairs.Merge(large.BySubject, small.BySubject));
        var objects = small.Count <= large.Count / 8 ? large.byObject?.With(small.ByObject) : null;
        return new Relation(subjects, objects);
    }

    public Relation Except(Relation other)
    {
        if (other == this)
            return Empty;
        if (other.Count == 0)
            return this;
        if (IsSmallBeside(other))
        {
            var rest = other.RemoveFrom([.. BySubject]);
            return rest.Length == Count ? this : new Relation(rest.ToArray());
        }
        if (other.Count > Count / 8)
            return Reuse(SortedPairs.Except(BySubject, other.BySubject), this);

        var shared = other.Intersect(this);
        if (shared.Count == 0)
            return this;
        var subjects = shared.IsSmallBeside(this)
            ? bySubject.Without(shared.BySubject)
            : new(SortedPairs.Except(BySubject, shared.BySubject));
        return new Relation(subjects, byObject?.Without(shared.ByObject));
    }

    public Relation Intersect(Relation other)
    {
        if (other == this)
            return this;
        if (IsSmallBeside(other))
            return Where(other.bySubject.Contains);
        if (other.IsSmallBeside(this))
            return other.Where(bySubject.Contains);
        return Reuse(SortedPairs.Intersect(BySubject, other.BySubject), other);
    }

    public Relation Where(Func<long, bool> keep) => Reuse(SortedPairs.Where(BySubject, keep), this);

    /// <summary>True if this is small enough to be a patch on the other.</summary>
    private bool IsSmallBeside(Relation large) => Count <= Math.Min(large.Count / 8, PatchedPairs.MaxChanges);

    /// <summary>The relation of these pairs: this one or the other, if they are its very array.</summary>
    private Relation Reuse(long[] pairs, Relation other)
    {
        if (ReferenceEquals(pairs, BySubject))
            return this;
        return ReferenceEquals(pairs, other.BySubject) ? other : new Relation(pairs);
    }
}
