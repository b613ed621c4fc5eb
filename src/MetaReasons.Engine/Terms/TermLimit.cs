using MetaReasons.Engine.Memory;

namespace MetaReasons.Engine.Terms;

/// <summary>
/// How long a new term may be. Reading, saving and printing one each take several copies of it, and a store must be
/// able to give back what it has taken.
/// </summary>
internal static class TermLimit
{
    public static int Bytes { get; } = (int)Math.Min(1 << 30, ProcessMemory.Total / 32);

    public static void Check(long bytes)
    {
        if (bytes > Bytes)
            throw Exceeded();
    }

    private static MrException Exceeded() =>
        new(
            ErrorId.MrLimitExceeded,
            $"A literal or IRI is longer than {Bytes >> 20:N0} MB, the limit with {ProcessMemory.Total >> 20:N0} MB "
                + "of memory. Shorten it, or keep the content in a file and store its address."
        );
}
