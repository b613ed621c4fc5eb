using System.Runtime.InteropServices;

namespace MetaReasons.Engine.Graphs.Relations;

/// <summary>
/// The statements of one predicate, as sorted subject-object pairs. The order by object is made when it is first
/// needed.
/// A relation that differs little from another is a patch on the same root, and shares the root's arrays in both
/// orders.
/// Two such relations are compared at the cost of their patches.
/// </summary>
internal sealed class Relation
{
    public static readonly Relation Empty = new([]);

    private const int MaxChanges = 512;

    private readonly PatchedPairs bySubject;

    /// <summary>Null if this is no patch.</summary>
    private readonly Relation? root;
    private PatchedPairs? byObject;
    private Relation? flat;

    public Relation(long[] bySubject) => this.bySubject = new(bySubject);

    private Relation(PatchedPairs bySubject, PatchedPairs? byObject, Relation? root) =>
        (this.bySubject, this.byObject, this.root) = (bySubject, byObject, root);

    /// <summary>Pairs of subject and object. Never written to.</summary>
    public long[] BySubject => bySubject.All;

    /// <summary>Pairs of object and subject. Never written to.</summary>
    public long[] ByObject => Swapped.All;

    public int Count => bySubject.Count;

    /// <summary>What this is a patch on, or else itself.</summary>
    public Relation Root => root ?? this;

    /// <summary>The same pairs as a root of their own, which keeps no other arrays alive.</summary>
    public Relation Flat =>
        root is null ? this : flat ??= new(new(BySubject), byObject is null ? null : new(ByObject), root: null);

    private bool KnowsObjects => (byObject ?? root?.byObject) is not null;

    private PatchedPairs Swapped =>
        byObject ??= root is null
            ? new(SortedPairs.Swapped(BySubject))
            : new(root.ByObject, SortedPairs.Swapped(bySubject.Plus), SortedPairs.Swapped(bySubject.Minus));

    /// <summary>True if reading all of it in that order would copy an array.</summary>
    public bool IsPatched(bool inOrderOfObjects) => (inOrderOfObjects ? Swapped : bySubject).IsPending;

    /// <inheritdoc cref="PatchedPairs.Walk"/>
    public IEnumerable<long> Walk() => bySubject.Walk();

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
        if (small.IsSmallBeside(large))
            return large.Patched(small, Empty);
        var objects =
            small.Count <= large.Count / 8 && large.KnowsObjects ? large.ObjectsWith(small.ByObject, []) : null;
        return new Relation(new(SortedPairs.Merge(large.BySubject, small.BySubject)), objects, root: null);
    }

    /// <summary>The relation with changes of any size, as a patch.</summary>
    /// <param name="absent">Pairs that it lacks, to be added.</param>
    /// <param name="present">Pairs that it has, to be removed.</param>
    public Relation Patched(Relation absent, Relation present)
    {
        if (absent.Count + present.Count == 0)
            return this;
        if (Count == present.Count)
            return absent;
        var start = bySubject.Plus.Length + bySubject.Minus.Length <= MaxChanges ? this : Flat;
        return new Relation(start.bySubject.With(absent.BySubject, present.BySubject), byObject: null, start.Root);
    }

    public Relation Except(Relation other)
    {
        if (other == this || Count == 0)
            return Empty;
        if (other.Count == 0)
            return this;
        if (Root == other.Root)
            return Reuse(bySubject.Beyond(other.bySubject));
        if (Count <= other.Count / 8)
            return Reuse(PairArrays.Copy(other.RemoveFrom(PairArrays.Copy(BySubject))));
        if (other.Count > Count / 8)
            return Reuse(SortedPairs.Except(BySubject, other.BySubject));

        var shared = other.Intersect(this);
        if (shared.IsSmallBeside(this))
            return Patched(Empty, shared);
        return new Relation(
            new(SortedPairs.Except(BySubject, shared.BySubject)),
            KnowsObjects ? ObjectsWith([], shared.ByObject) : null,
            root: null
        );
    }

    public Relation Intersect(Relation other)
    {
        if (other == this || Count == 0)
            return this;
        if (other.Count == 0)
            return Empty;
        if (Root == other.Root)
            return Patched(Empty, Except(other));
        if (IsSmallBeside(other))
            return Where(other.bySubject.Contains);
        if (other.IsSmallBeside(this))
            return other.Where(bySubject.Contains);
        var common = SortedPairs.Intersect(BySubject, other.BySubject);
        return common.Length == other.Count && common.Length < Count ? other : Reuse(common);
    }

    public Relation Where(Func<long, bool> keep) => Reuse(SortedPairs.Where(BySubject, keep));

    /// <summary>The same, given the result for the root.</summary>
    public Relation Where(Func<long, bool> keep, Relation ofRoot) =>
        ofRoot.Patched(new(SortedPairs.Where(bySubject.Plus, keep)), new(SortedPairs.Where(bySubject.Minus, keep)));

    /// <summary>True if this is small enough to be a patch on the other.</summary>
    private bool IsSmallBeside(Relation large) => Count <= Math.Min(large.Count / 8, MaxChanges);

    /// <summary>Changing a known order by object is cheaper than sorting anew.</summary>
    private PatchedPairs ObjectsWith(long[] absent, long[] present) => new(Swapped.With(absent, present).All);

    /// <summary>The relation of some of these pairs.</summary>
    private Relation Reuse(long[] subset) =>
        subset.Length == Count ? this
        : subset.Length == 0 ? Empty
        : new Relation(subset);
}
