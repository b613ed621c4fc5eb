namespace MetaReasons.Engine.Graphs;

/// <summary>
/// A sorted array of pairs, perhaps with a few changes beside it, so that an update need not copy what nobody then
/// reads whole. The changes are applied once that is cheaper than reading around them.
/// </summary>
internal sealed class PatchedPairs
{
    public const int MaxChanges = 512;

    private const int CostOfLookUp = 16;

    private volatile long[]? applied;
    private volatile Patch? patch;

    // Threads may lose counts, which only puts off the copy.
    private int spent;

    public PatchedPairs(long[] pairs) => (applied, Count) = (pairs, pairs.Length);

    private PatchedPairs(Patch changes) =>
        (patch, Count) = (changes, changes.Basis.Length + changes.Plus.Length - changes.Minus.Length);

    public int Count { get; }

    public long[] All => applied ?? Apply();

    public PatchedPairs With(long[] absent)
    {
        var (basis, plus, minus) = Extensible();
        return new(
            new Patch(
                basis,
                SortedPairs.Merge(plus, SortedPairs.Except(absent, minus)),
                SortedPairs.Except(minus, absent)
            )
        );
    }

    public PatchedPairs Without(long[] present)
    {
        var (basis, plus, minus) = Extensible();
        return new(
            new Patch(
                basis,
                SortedPairs.Except(plus, present),
                SortedPairs.Merge(minus, SortedPairs.Except(present, plus))
            )
        );
    }

    public bool Contains(long pair) =>
        Around() is { } changes
            ? SortedPairs.Contains(changes.Plus, pair)
                || (SortedPairs.Contains(changes.Basis, pair) && !SortedPairs.Contains(changes.Minus, pair))
            : SortedPairs.Contains(All, pair);

    public int CountStarting(int first) =>
        Around() is { } changes
            ? SortedPairs.Starting(changes.Basis, first).Count
                + SortedPairs.Starting(changes.Plus, first).Count
                - SortedPairs.Starting(changes.Minus, first).Count
            : SortedPairs.Starting(All, first).Count;

    public ArraySegment<long> Starting(int first)
    {
        if (Around() is not { } changes)
            return SortedPairs.Starting(All, first);
        var found = SortedPairs.Starting(changes.Basis, first);
        var more = SortedPairs.Starting(changes.Plus, first);
        var fewer = SortedPairs.Starting(changes.Minus, first);
        if (more.Count + fewer.Count == 0)
            return found;
        spent += found.Count;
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

    private Patch? Around() => patch is { } changes && (spent += CostOfLookUp) < Count / 2 ? changes : null;

    private Patch Extensible() =>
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
