using System.Diagnostics;

namespace MetaReasons.Engine.Tableau;

/// <summary>Ends reasoning that is cancelled or out of time.</summary>
internal sealed class Deadline(Work work, TimeSpan? timeout)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private int ticks;

    public Work Work => work;

    public void Tick()
    {
        if ((ticks++ & 63) != 0)
            return;
        work.ThrowIfCancelled();
        if (Stopwatch.GetElapsedTime(start) > timeout)
            throw new MrException(ErrorId.MrLimitExceeded, $"The reasoner found no answer in {timeout?.TotalSeconds} s. Allow more with -Timeout, or ask about a smaller dataset.");
    }
}
