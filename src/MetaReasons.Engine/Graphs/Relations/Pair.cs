namespace MetaReasons.Engine.Graphs.Relations;

/// <summary>Two ids in one long, which sorts by the first and then by the second.</summary>
internal static class Pair
{
    public static long Of(int first, int second) => ((long)first << 32) | (uint)second;

    public static int First(long pair) => (int)(pair >> 32);

    public static int Second(long pair) => (int)pair;

    public static long Swap(long pair) => (long)ulong.RotateLeft((ulong)pair, 32);
}
