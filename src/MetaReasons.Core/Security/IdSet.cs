namespace MetaReasons.Core.Security;

/// <summary>A set of term ids that is quick to probe: a bit for each id where they are dense enough, and else a sorted array.</summary>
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

    public bool Contains(int id) => bits is null ? Array.BinarySearch(Ascending, id) >= 0 : (uint)(id >> 6) < (uint)bits.Length && (bits[id >> 6] & (1UL << id)) != 0;

    public bool SetEquals(IdSet other) => this == other || Ascending.AsSpan().SequenceEqual(other.Ascending);
}
