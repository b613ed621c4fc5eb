using System.Buffers;
using MetaReasons.Engine.Memory;

namespace MetaReasons.Engine.Graphs.Relations;

/// <summary>Hands out arrays for <see cref="Pair"/>s, uncleared, if there is memory for them.</summary>
internal static class PairArrays
{
    /// <summary>
    /// The shared pool holds on to its arrays however full the heap is, so it gets none that would be missed.
    /// </summary>
    private static readonly long LongestPooled = Math.Min(
        1 << 30,
        1L << (int)long.Log2(ProcessMemory.Total / 64 / sizeof(long))
    );

    public static long[] New(int length)
    {
        ProcessMemory.Require((long)length * sizeof(long));
        return GC.AllocateUninitializedArray<long>(length);
    }

    public static long[] Copy(ReadOnlySpan<long> pairs)
    {
        ProcessMemory.Require((long)pairs.Length * sizeof(long));
        return pairs.ToArray();
    }

    /// <summary>An array of at least that length, to be given to <see cref="Return"/> after use.</summary>
    public static long[] Rent(int length) =>
        length <= LongestPooled ? ArrayPool<long>.Shared.Rent(length) : New(length);

    public static void Return(long[] rented)
    {
        if (rented.Length <= LongestPooled)
            ArrayPool<long>.Shared.Return(rented);
    }
}
