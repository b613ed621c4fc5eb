namespace MetaReasons.Engine.Graphs.Relations;

/// <summary>
/// A sorted array of pairs with a patch of a few additions and removals beside it, so that a small update need not copy
/// the array. A copy with the patch applied is made once that is cheaper than consulting the patch on every read.
/// </summary>
/// <param name="plus">Pairs that the basis lacks.</param>
/// <param name="minus">Pairs that it has.</param>
internal sealed class PatchedPairs(long[] basis, long[] plus, long[] minus)
{
    private const int CostOfLookUp = 16;

    private volatile long[]? applied = plus.Length + minus.Length == 0 ? basis : null;

    // What reading through the patch has cost. Threads may lose counts, which only puts off the copy.
    private int costSoFar;

    public PatchedPairs(long[] pairs)
        : this(pairs, [], []) { }

    public long[] Plus => plus;

    public long[] Minus => minus;

    public int Count { get; } = basis.Length + plus.Length - minus.Length;

    public long[] All => applied ??= Apply(basis, plus, minus);

    /// <summary>True if <see cref="All"/> would have to copy.</summary>
    public bool IsPending => applied is null;

    public PatchedPairs With(long[] absent, long[] present) =>
        new(
            basis,
            SortedPairs.Merge(SortedPairs.Except(plus, present), SortedPairs.Except(absent, minus)),
            SortedPairs.Merge(SortedPairs.Except(minus, absent), SortedPairs.Except(present, plus))
        );

    /// <summary>The pairs that another patch of the same basis lacks.</summary>
    public long[] Beyond(PatchedPairs other) =>
        SortedPairs.Merge(SortedPairs.Except(plus, other.Plus), SortedPairs.Except(other.Minus, minus));

    public bool Contains(long pair) =>
        ReadsPatch()
            ? SortedPairs.Contains(plus, pair)
                || (SortedPairs.Contains(basis, pair) && !SortedPairs.Contains(minus, pair))
            : SortedPairs.Contains(All, pair);

    public int CountStarting(int first) =>
        ReadsPatch()
            ? SortedPairs.Starting(basis, first).Count
                + SortedPairs.Starting(plus, first).Count
                - SortedPairs.Starting(minus, first).Count
            : SortedPairs.Starting(All, first).Count;

    public ArraySegment<long> Starting(int first)
    {
        if (!ReadsPatch())
            return SortedPairs.Starting(All, first);
        var found = SortedPairs.Starting(basis, first);
        var more = SortedPairs.Starting(plus, first);
        var fewer = SortedPairs.Starting(minus, first);
        if (more.Count + fewer.Count == 0)
            return found;
        costSoFar += found.Count;
        return Apply(found.ToArray(), more.ToArray(), fewer.ToArray());
    }

    /// <summary>Every pair in order, without making the copy.</summary>
    public IEnumerable<long> Walk()
    {
        var (added, removed) = (0, 0);
        foreach (var pair in basis)
        {
            while (added < plus.Length && plus[added] < pair)
                yield return plus[added++];
            if (removed < minus.Length && minus[removed] == pair)
                removed++;
            else
                yield return pair;
        }
        while (added < plus.Length)
            yield return plus[added++];
    }

    /// <summary>
    /// Moves those of the sorted <paramref name="pairs"/> that are not here to their start, and returns that start.
    /// </summary>
    public Span<long> RemoveFrom(Span<long> pairs)
    {
        if (!IsPending || pairs.Length > Count / 64)
            return SortedPairs.Remove(pairs, All);
        var count = 0;
        foreach (var pair in pairs)
        {
            if (!Contains(pair))
                pairs[count++] = pair;
        }
        return pairs[..count];
    }

    private static long[] Apply(long[] pairs, long[] more, long[] fewer) =>
        SortedPairs.Merge(SortedPairs.Except(pairs, fewer), more);

    /// <summary>True while reading through the patch has cost less than applying it would.</summary>
    private bool ReadsPatch() => IsPending && (costSoFar += CostOfLookUp) < Count / 2;
}
