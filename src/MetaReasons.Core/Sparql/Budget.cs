using System.Diagnostics;
using MetaReasons.Engine;

namespace MetaReasons.Core.Sparql;

/// <summary>Ends a query that is cancelled or out of time. Every loop over rows or statements ticks it.</summary>
internal sealed class Budget(Work work, TimeSpan? timeout)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private int ticks;

    public TimeSpan Remaining => (timeout ?? TimeSpan.MaxValue) - Stopwatch.GetElapsedTime(start);

    public void Tick()
    {
        if ((ticks++ & 255) == 0)
            Check();
    }

    public void Check()
    {
        work.ThrowIfCancelled();
        if (Remaining <= TimeSpan.Zero)
            throw new MrException(ErrorId.MrLimitExceeded, $"The query ran for more than {timeout?.TotalSeconds} s. Narrow it, or allow more time.");
    }
}
