using System.Runtime.CompilerServices;

namespace MetaReasons.Engine.Graphs.Relations;

/// <summary>
/// Algorithms on ascending arrays of distinct <see cref="Pair"/>s. A result that equals an argument is that argument.
/// The long loops are compiled in full at their first call, since a process often closes only once.
/// </summary>
internal static class SortedPairs
{
    private const int RadixBits = 11;
    private const int RadixFrom = 512;

    /// <summary>The index of the first pair that is not below <paramref name="key"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LowerBound(ReadOnlySpan<long> pairs, long key)
    {
        var low = 0;
        var length = pairs.Length;
        while (length > 0)
        {
            var half = length >> 1;
            low += pairs[low + half] < key ? length - half : 0;
            length = half;
        }
        return low;
    }

    public static bool Contains(long[] pairs, long pair)
    {
        var at = LowerBound(pairs, pair);
        return at < pairs.Length && pairs[at] == pair;
    }

    /// <summary>
    /// <see cref="LowerBound"/> from <paramref name="start"/> on, in time that grows with the distance gone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Gallop(ReadOnlySpan<long> pairs, int start, long key)
    {
        var step = 1;
        while (start + step <= pairs.Length && pairs[start + step - 1] < key)
        {
            start += step;
            step <<= 1;
        }
        return start + LowerBound(pairs.Slice(start, Math.Min(step - 1, pairs.Length - start)), key);
    }

    /// <summary>The pairs whose first id is <paramref name="first"/>.</summary>
    public static ArraySegment<long> Starting(long[] pairs, int first)
    {
        var start = LowerBound(pairs, Pair.Of(first, 0));
        return new ArraySegment<long>(pairs, start, Gallop(pairs, start, Pair.Of(first, int.MaxValue)) - start);
    }

    /// <summary>Each first id, once.</summary>
    public static List<int> Firsts(long[] pairs)
    {
        List<int> firsts = [];
        foreach (var pair in pairs)
        {
            if (firsts.Count == 0 || firsts[^1] != Pair.First(pair))
                firsts.Add(Pair.First(pair));
        }
        return firsts;
    }

    /// <summary>Sorts in place, and keeps repeats.</summary>
    public static void Sort(Span<long> pairs) => Sort(pairs, fromBit: 0);

    /// <summary>Sorts <paramref name="pairs"/> in place and returns a copy without repeats.</summary>
    public static long[] From(Span<long> pairs) => PairArrays.Copy(SortDistinct(pairs));

    /// <summary>
    /// Sorts in place, and returns the start of <paramref name="pairs"/>, which then has each pair once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<long> SortDistinct(Span<long> pairs)
    {
        Sort(pairs, fromBit: 0);
        var count = 0;
        foreach (var pair in pairs)
        {
            if (count == 0 || pairs[count - 1] != pair)
                pairs[count++] = pair;
        }
        return pairs[..count];
    }

    /// <summary>
    /// Moves the pairs that <paramref name="other"/> lacks to the start of <paramref name="pairs"/>, and returns that
    /// start.
    /// </summary>
    public static Span<long> Remove(Span<long> pairs, long[] other) =>
        pairs[..Select(pairs, other, shared: false, pairs)];

    /// <summary>The same pairs with their halves swapped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] Swapped(long[] pairs)
    {
        var swapped = PairArrays.New(pairs.Length);
        for (var i = 0; i < pairs.Length; i++)
            swapped[i] = Pair.Swap(pairs[i]);
        // The low halves are in order already, and the radix sort is stable.
        Sort(swapped, fromBit: 32);
        return swapped;
    }

    public static long[] Union(long[] left, long[] right)
    {
        var (large, small) = left.Length >= right.Length ? (left, right) : (right, left);
        return Merge(large, Except(small, large));
    }

    /// <summary>The union of two arrays that share no pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] Merge(long[] left, long[] right)
    {
        var (large, small) = left.Length >= right.Length ? (left, right) : (right, left);
        if (small.Length == 0)
            return large;
        var union = PairArrays.New(large.Length + small.Length);
        var from = 0;
        for (var i = 0; i < small.Length; i++)
        {
            var to = Gallop(large, from, small[i]);
            large.AsSpan(from, to - from).CopyTo(union.AsSpan(from + i));
            union[to + i] = small[i];
            from = to;
        }
        large.AsSpan(from).CopyTo(union.AsSpan(from + small.Length));
        return union;
    }

    public static long[] Except(long[] left, long[] right)
    {
        if (ReferenceEquals(left, right))
            return [];
        if (right.Length == 0)
            return left;
        if (right.Length < left.Length / 16)
            return Cut(left, Intersect(right, left));
        return Select(left, right, shared: false);
    }

    public static long[] Intersect(long[] left, long[] right)
    {
        if (ReferenceEquals(left, right))
            return left;
        return left.Length <= right.Length ? Select(left, right, shared: true) : Select(right, left, shared: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] Where(long[] pairs, Func<long, bool> keep)
    {
        var kept = PairArrays.Rent(pairs.Length);
        var count = 0;
        foreach (var pair in pairs)
        {
            if (keep(pair))
                kept[count++] = pair;
        }
        return Finish(pairs, kept, count);
    }

    /// <summary>Removes a few pairs, all of which are present, by copying the stretches between them.</summary>
    private static long[] Cut(long[] pairs, long[] few)
    {
        if (few.Length == 0)
            return pairs;
        var rest = PairArrays.New(pairs.Length - few.Length);
        var from = 0;
        for (var i = 0; i < few.Length; i++)
        {
            var to = Gallop(pairs, from, few[i]);
            pairs.AsSpan(from, to - from).CopyTo(rest.AsSpan(from - i));
            from = to + 1;
        }
        pairs.AsSpan(from).CopyTo(rest.AsSpan(from - few.Length));
        return rest;
    }

    private static long[] Select(long[] pairs, long[] other, bool shared)
    {
        var kept = PairArrays.Rent(pairs.Length);
        return Finish(pairs, kept, Select(pairs, other, shared, kept));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Select(ReadOnlySpan<long> pairs, long[] other, bool shared, Span<long> kept)
    {
        var count = 0;
        var at = 0;
        foreach (var pair in pairs)
        {
            if (at < other.Length && other[at] < pair)
                at = Gallop(other, at + 1, pair);
            if ((at < other.Length && other[at] == pair) == shared)
                kept[count++] = pair;
        }
        return count;
    }

    private static long[] Finish(long[] all, long[] rented, int count)
    {
        var result = count == all.Length ? all : rented[..count];
        PairArrays.Return(rented);
        return result;
    }

    /// <summary>
    /// A radix sort on the bits from <paramref name="fromBit"/> up. It skips the bits in which all pairs agree.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<long> pairs, int fromBit)
    {
        if (pairs.Length < RadixFrom)
        {
            pairs.Sort();
            return;
        }
        long varying = 0;
        var sorted = true;
        for (var i = 1; i < pairs.Length; i++)
        {
            varying |= pairs[i] ^ pairs[0];
            sorted &= pairs[i - 1] <= pairs[i];
        }
        if (sorted)
            return;
        var rented = PairArrays.Rent(pairs.Length);
        var source = pairs;
        var target = rented.AsSpan(0, pairs.Length);
        varying &= -1L << fromBit;
        while (varying != 0)
        {
            var shift = (int)long.TrailingZeroCount(varying);
            varying &= ~(((1L << RadixBits) - 1) << shift);
            Distribute(source, target, shift);
            var filled = target;
            target = source;
            source = filled;
        }
        if (source != pairs)
            source.CopyTo(pairs);
        PairArrays.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Distribute(ReadOnlySpan<long> source, Span<long> target, int shift)
    {
        const int Mask = (1 << RadixBits) - 1;
        Span<int> starts = stackalloc int[Mask + 1];
        foreach (var pair in source)
            starts[(int)(pair >> shift) & Mask]++;
        for (int digit = 0, total = 0; digit <= Mask; digit++)
        {
            var count = starts[digit];
            starts[digit] = total;
            total += count;
        }
        foreach (var pair in source)
            target[starts[(int)(pair >> shift) & Mask]++] = pair;
    }
}
