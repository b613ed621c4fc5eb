using System.Diagnostics;

namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>Ends reasoning that is cancelled or out of time.</summary>
internal sealed class Deadline(ProgressMonitor monitor, TimeSpan? timeout)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private int ticks;

    public ProgressMonitor Monitor => monitor;

    public void Tick()
    {
        if ((ticks++ & 63) != 0)
            return;
        monitor.ThrowIfCancelled();
        if (Stopwatch.GetElapsedTime(start) > timeout)
        {
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"The reasoner found no answer in {timeout?.TotalSeconds} s. "
                    + "Allow more with -Timeout, or ask about a smaller dataset."
            );
        }
    }
}
