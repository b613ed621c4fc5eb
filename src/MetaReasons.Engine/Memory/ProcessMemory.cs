using System.Runtime.CompilerServices;

namespace MetaReasons.Engine.Memory;

/// <summary>
/// The managed heap against the memory that the process may use. What would not fit gets an
/// <see cref="OutOfMemoryException"/> while there is still room to report it, so that a refusal here and one by the
/// runtime take the same way out: past every handler of <see cref="MrException"/>, which might cache or skip it, to
/// <see cref="MemoryUse.Explain"/>.
/// </summary>
internal static class ProcessMemory
{
    /// <summary>Smaller allocations are left to the <see cref="MemoryWatch"/> of their call.</summary>
    private const int LargeBytes = 1 << 18;

    /// <summary>How full one allocation may make the memory.</summary>
    private const int AllocationPercent = 90;

    private static readonly bool HasHardLimit =
        GC.GetConfigurationVariables().GetValueOrDefault("GCHeapHardLimit") is long and > 0;

    private static readonly ConditionalWeakTable<IReleasable, object?> Caches = [];

    /// <summary>The limit of the heap if there is one, as in a container, and else the machine's memory.</summary>
    public static long Total { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The bytes on the heap, garbage included.</summary>
    public static long Used => GC.GetTotalMemory(forceFullCollection: false);

    /// <summary>
    /// <see cref="Total"/>, less what other processes hold where they compete for it. Linux ends a process that takes
    /// more, where other systems page.
    /// </summary>
    public static long Available
    {
        get
        {
            if (HasHardLimit || !OperatingSystem.IsLinux())
                return Total;
            var last = GC.GetGCMemoryInfo();
            return LeftByOthers(Total, last.MemoryLoadBytes, last.TotalCommittedBytes);
        }
    }

    /// <summary>At least a quarter, so that a busy machine does not stop work of ordinary size.</summary>
    /// <param name="load">What is in use on the machine, <paramref name="own"/> included.</param>
    public static long LeftByOthers(long total, long load, long own) =>
        Math.Clamp(total - (load - own), total / 4, total);

    /// <summary>Has a cache emptied before anything is refused. This does not keep the cache alive.</summary>
    public static void Register(IReleasable cache) => Caches.Add(cache, null);

    /// <summary>Call it before an allocation whose size follows from the input.</summary>
    public static void Require(long bytes)
    {
        if (bytes >= LargeBytes && !HasRoomFor(bytes))
            throw new InsufficientMemoryException();
    }

    public static bool HasRoomFor(long bytes) => TryShrinkTo((Available / 100 * AllocationPercent) - bytes);

    /// <summary>True if the heap is no larger, or has been made so. The cheaper ways are tried first.</summary>
    public static bool TryShrinkTo(long bytes)
    {
        if (bytes < 0)
            return false;
        if (Used <= bytes || UsedAfterCollecting(generation: 1) <= bytes)
            return true;
        if (UsedAfterCollecting(GC.MaxGeneration) <= bytes)
            return true;
        ReleaseCaches();
        return UsedAfterCollecting(GC.MaxGeneration) <= bytes;
    }

    /// <summary>
    /// Frees what refused work has left in the caches and on the heap. An ordinary collection would keep the pages,
    /// which count against the limit and are missed by other processes.
    /// </summary>
    public static void GiveBack()
    {
        ReleaseCaches();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private static void ReleaseCaches()
    {
        foreach (var (cache, _) in Caches)
            cache.Release();
    }

    private static long UsedAfterCollecting(int generation)
    {
        GC.Collect(generation);
        return Used;
    }
}
