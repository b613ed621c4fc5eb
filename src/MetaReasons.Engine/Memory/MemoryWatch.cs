namespace MetaReasons.Engine.Memory;

/// <summary>
/// Ends one call that is filling the memory. A call that adds little goes on however full the memory is, so a store
/// still answers beside large data. Threads may race on the fields, which only moves a sample.
/// </summary>
internal sealed class MemoryWatch
{
    private const int FullPercent = 85;

    /// <summary>What any call may add to the heap.</summary>
    private static readonly long Allowance = ProcessMemory.Total / 32;

    private long sampledAt = Environment.TickCount64;
    private long leastUsed = ProcessMemory.Total;

    /// <summary>Cheap enough for a loop: it looks at the heap once for each tick of the system's clock.</summary>
    public void Check()
    {
        if (Environment.TickCount64 != sampledAt)
            Sample();
    }

    private void Sample()
    {
        var used = ProcessMemory.Used;
        leastUsed = Math.Min(leastUsed, used);
        var allowed = leastUsed + Allowance;
        if (used > allowed)
        {
            var full = Math.Max(allowed, ProcessMemory.Available / 100 * FullPercent);

            // Asking for less than the mark keeps a heap that is just below it from being collected again and again.
            if (used > full && !ProcessMemory.TryShrinkTo(full - (Allowance / 2)))
                throw new InsufficientMemoryException();
        }
        sampledAt = Environment.TickCount64;
    }
}
