namespace MetaReasons.Authorization.Rules;

/// <summary>
/// A set of term ids that is quick to probe: a bit for each id where they are dense enough, and else a sorted array.
/// </summary>
internal sealed class IdSet
{
    private const int BitsForEach = 512;

    private readonly ulong[]? bits;

    public IdSet(IEnumerable<int> ids)
    {
        List<int> all = [.. ids];
        var words = all.Count == 0 ? 0 : (all.Max() >> 6) + 1;
        if (words > all.Count * (BitsForEach / 64L))
        {
            Ascending = [.. all.Distinct().Order()];
            return;
        }
        bits = new ulong[words];
        foreach (var id in all)
            bits[id >> 6] |= 1UL << id;
        all.Clear();
        for (var word = 0; word < words; word++)
        {
            for (var rest = bits[word]; rest != 0; rest &= rest - 1)
                all.Add((word << 6) + (int)ulong.TrailingZeroCount(rest));
        }
        Ascending = [.. all];
    }

    public int[] Ascending { get; }

    public int Count => Ascending.Length;

    public bool Contains(int id) =>
        bits is null
            ? Array.BinarySearch(Ascending, id) >= 0
            : (uint)(id >> 6) < (uint)bits.Length && (bits[id >> 6] & (1UL << id)) != 0;

    /// <summary>
    /// The ids that are in just one of the two sets, ascending; null if there are more than <paramref name="most"/>.
    /// </summary>
    public List<int>? Differing(IdSet other, int most)
    {
        if (bits is null || other.bits is null)
            return Ascending.AsSpan().SequenceEqual(other.Ascending) ? [] : null;
        List<int> ids = [];
        for (var word = 0; word < Math.Max(bits.Length, other.bits.Length) && ids.Count <= most; word++)
        {
            var mine = word < bits.Length ? bits[word] : 0;
            var theirs = word < other.bits.Length ? other.bits[word] : 0;
            for (var rest = mine ^ theirs; rest != 0; rest &= rest - 1)
                ids.Add((word << 6) + (int)ulong.TrailingZeroCount(rest));
        }
        return ids.Count <= most ? ids : null;
    }
}
