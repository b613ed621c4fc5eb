namespace MetaReasons.Engine.Graphs;

/// <summary>A large sorted array with a few changes beside it, so that an update need not copy an index that nobody then reads whole.</summary>
/// <param name="plus">Pairs that <paramref name="basis"/> lacks.</param>
/// <param name="minus">Pairs that it has.</param>
internal sealed class PatchedPairs(long[] basis, long[] plus, long[] minus)
{
    private const int MaxChanges = 1024;

    private long copied;

    /// <summary>Whether applying the changes once would be cheaper than going on. Threads may lose counts, which only delays that.</summary>
    public bool IsWorn => copied > basis.Length / 2 || plus.Length + minus.Length > MaxChanges;

    public long[] Applied() => SortedPairs.Merge(SortedPairs.Except(basis, minus), plus);

    public PatchedPairs With(long[] absent) => new(basis, SortedPairs.Merge(plus, SortedPairs.Except(absent, minus)), SortedPairs.Except(minus, absent));

    public PatchedPairs Without(long[] present) => new(basis, SortedPairs.Except(plus, present), SortedPairs.Merge(minus, SortedPairs.Except(present, plus)));

    public int CountStarting(int first) => SortedPairs.Starting(basis, first).Count + SortedPairs.Starting(plus, first).Count - SortedPairs.Starting(minus, first).Count;

    public ArraySegment<long> Starting(int first)
    {
        var (found, more, fewer) = (SortedPairs.Starting(basis, first), SortedPairs.Starting(plus, first), SortedPairs.Starting(minus, first));
        copied += 16;
        if (more.Count + fewer.Count == 0)
            return found;
        copied += found.Count;
        return new PatchedPairs(found.ToArray(), more.ToArray(), fewer.ToArray()).Applied();
    }
}
