namespace MetaReasons.Engine.Graphs.Relations;

/// <summary>
/// A sorted array of pairs with a patch of a few additions and removals beside it, so that a small update need not copy
/// the array. The patch is applied once that is cheaper than consulting it on every read.
/// </summary>
internal sealed class PatchedPairs
{
    public const int MaxChanges = 512;

    private const int CostOfLookUp = 16;

    private volatile long[]? applied;
    private volatile Patch? patch;

    // What reading through the patch has cost. Threads may lose counts, which only puts off the copy.
    private int costSoFar;

    public PatchedPairs(long[] pairs)
    {
        applied = pairs;
        Count = pairs.Length;
    }

    private PatchedPairs(Patch changes)
    {
        patch = changes;
        Count = changes.Basis.Length + changes.Plus.Length - changes.Minus.Length;
    }

    public int Count { get; }

    public long[] All => applied ?? Apply();

    public PatchedPairs With(long[] absent)
    {
        var (basis, plus, minus) = PatchToExtend();
        var more = SortedPairs.Merge(plus, SortedPairs.Except(absent, minus));
        var fewer = SortedPairs.Except(minus, absent);
        return new(new Patch(basis, more, fewer));
    }

    public PatchedPairs Without(long[] present)
    {
        var (basis, plus, minus) = PatchToExtend();
        var more = SortedPairs.Except(plus, present);
        var fewer = SortedPairs.Merge(minus, SortedPairs.Except(present, plus));
        return new(new Patch(basis, more, fewer));
    }

    public bool Contains(long pair) =>
        PatchToRead() is { } changes
            ? SortedPairs.Contains(changes.Plus, pair)
                || (SortedPairs.Contains(changes.Basis, pair) && !SortedPairs.Contains(changes.Minus, pair))
            : SortedPairs.Contains(All, pair);

    public int CountStarting(int first) =>
        PatchToRead() is { } changes
            ? SortedPairs.Starting(changes.Basis, first).Count
                + SortedPairs.Starting(changes.Plus, first).Count
                - SortedPairs.Starting(changes.Minus, first).Count
            : SortedPairs.Starting(All, first).Count;

    public ArraySegment<long> Starting(int first)
    {
        if (PatchToRead() is not { } changes)
            return SortedPairs.Starting(All, first);
        var found = SortedPairs.Starting(changes.Basis, first);
        var more = SortedPairs.Starting(changes.Plus, first);
        var fewer = SortedPairs.Starting(changes.Minus, first);
        if (more.Count + fewer.Count == 0)
            return found;
        costSoFar += found.Count;
        return new Patch(found.ToArray(), more.ToArray(), fewer.ToArray()).Applied();
    }

    /// <summary>
    /// Moves those of the sorted <paramref name="pairs"/> that are not here to their start, and returns that start.
    /// </summary>
    public Span<long> RemoveFrom(Span<long> pairs)
    {
        if (patch is null || pairs.Length > MaxChanges)
            return SortedPairs.Remove(pairs, All);
        var count = 0;
        foreach (var pair in pairs)
        {
            if (!Contains(pair))
                pairs[count++] = pair;
        }
        return pairs[..count];
    }

    /// <summary>The patch, while reading through it has cost less than applying it would; otherwise null.</summary>
    private Patch? PatchToRead()
    {
        if (patch is not { } changes)
            return null;
        costSoFar += CostOfLookUp;
        return costSoFar < Count / 2 ? changes : null;
    }

    private Patch PatchToExtend() =>
        patch is { } changes && changes.Plus.Length + changes.Minus.Length <= MaxChanges ? changes : new(All, [], []);

    private long[] Apply()
    {
        if (patch is { } changes)
        {
            applied = changes.Applied();
            patch = null;
        }
        return applied!;
    }

    /// <param name="Plus">Pairs that the basis lacks.</param>
    /// <param name="Minus">Pairs that it has.</param>
    private sealed record Patch(long[] Basis, long[] Plus, long[] Minus)
    {
        public long[] Applied() => SortedPairs.Merge(SortedPairs.Except(Basis, Minus), Plus);
    }
}
