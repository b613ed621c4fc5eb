using System.Numerics;
using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// A set of term ids that is quick to probe: a bit for each id where they are dense enough, and else a sorted array.
/// </summary>
internal sealed class IdSet
{
    public static readonly IdSet Empty = new([], []);

    private const int BitsForEach = 512;

    private readonly ulong[]? bits;
    private int[]? ascending;

    public IdSet(IEnumerable<int> ids)
        : this(ids, []) { }

    /// <param name="members">Further ids, as the second halves of pairs that ascend.</param>
    public IdSet(IEnumerable<int> ids, IReadOnlyList<ArraySegment<long>> members)
    {
        int[] listed = [.. ids];
        var highest = members
            .Where(pairs => pairs.Count > 0)
            .Select(pairs => Pair.Second(pairs[^1]))
            .Concat(listed)
            .Append(-1)
            .Max();
        var words = (highest >> 6) + 1;
        if (words > (listed.Length + members.Sum(pairs => pairs.Count)) * (BitsForEach / 64L) || highest < 0)
        {
            ascending = [.. members.SelectMany(pairs => pairs).Select(Pair.Second).Concat(listed).Distinct().Order()];
            Count = ascending.Length;
            return;
        }

        bits = new ulong[words];
        foreach (var id in listed)
            bits[id >> 6] |= 1UL << id;
        foreach (var pairs in members)
            Mark(pairs, bits);
        Count = CountOf(bits);
    }

    private IdSet(ulong[] bits)
    {
        this.bits = bits;
        Count = CountOf(bits);
    }

    public int[] Ascending => ascending ??= [.. Differing(bits!, [], int.MaxValue)!];

    public int Count { get; }

    public bool Contains(int id) =>
        bits is null
            ? Array.BinarySearch(ascending!, id) >= 0
            : (uint)(id >> 6) < (uint)bits.Length && (bits[id >> 6] & (1UL << id)) != 0;

    public IdSet With(int[] joining, int[] leaving)
    {
        if (joining.Length + leaving.Length == 0)
            return this;
        if (bits is null)
            return new IdSet(Ascending.Except(leaving).Concat(joining));
        var changed = new ulong[Math.Max(bits.Length, (joining.Append(0).Max() >> 6) + 1)];
        bits.CopyTo(changed, 0);
        foreach (var id in leaving.Where(Contains))
            changed[id >> 6] &= ~(1UL << id);
        foreach (var id in joining)
            changed[id >> 6] |= 1UL << id;
        return new IdSet(changed);
    }

    /// <summary>
    /// The ids that are in just one of the two sets; null if there are more than <paramref name="most"/>.
    /// </summary>
    public List<int>? Differing(IdSet other, int most)
    {
        if (other == this)
            return [];
        if (Math.Abs(Count - other.Count) > most)
            return null;
        if (bits is not null && other.bits is not null)
            return Differing(bits, other.bits, most);
        List<int> ids =
        [
            .. Ascending.Where(id => !other.Contains(id)).Concat(other.Ascending.Where(id => !Contains(id))).Order(),
        ];
        return ids.Count <= most ? ids : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountOf(ulong[] bits)
    {
        var count = 0;
        foreach (var word in bits)
            count += BitOperations.PopCount(word);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mark(ReadOnlySpan<long> pairs, ulong[] bits)
    {
        foreach (var pair in pairs)
            bits[(int)pair >> 6] |= 1UL << (int)pair;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int>? Differing(ulong[] first, ulong[] second, int most)
    {
        List<int> ids = [];
        for (var word = 0; word < Math.Max(first.Length, second.Length) && ids.Count <= most; word++)
        {
            var rest = (word < first.Length ? first[word] : 0) ^ (word < second.Length ? second[word] : 0);
            for (; rest != 0; rest &= rest - 1)
                ids.Add((word << 6) + BitOperations.TrailingZeroCount(rest));
        }
        return ids.Count <= most ? ids : null;
    }
}
