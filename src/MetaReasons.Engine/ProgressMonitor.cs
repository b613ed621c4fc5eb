using System.Collections.Concurrent;
using MetaReasons.Engine.Memory;

namespace MetaReasons.Engine;

/// <summary>
/// Connects a running call to its caller, who may cancel it and who collects its progress and warnings. Safe from any
/// thread.
/// </summary>
internal sealed class ProgressMonitor(CancellationToken cancellation = default)
{
    public const long DefaultFactLimit = 200_000_000;

    private readonly ConcurrentQueue<string> warnings = new();
    private readonly ConcurrentDictionary<string, bool> warned = new();
    private readonly MemoryWatch memory = new();
    private volatile Step? progress;

    public CancellationToken Cancellation { get; } = cancellation;

    public Step? Progress => progress;

    /// <summary>How many facts one closure may hold, and how many more may wait in its buffers.</summary>
    public long FactLimit { get; set; } = DefaultFactLimit;

    /// <summary>Ends a call that has been cancelled, or that is filling the memory. Every long loop calls it.</summary>
    public void ThrowIfCancelled()
    {
        Cancellation.ThrowIfCancellationRequested();
        memory.Check();
    }

    public void ThrowIfTooMany(long facts)
    {
        if (facts > FactLimit)
        {
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"Reasoning needs room for more than {FactLimit:N0} facts. "
                    + "Split the dataset, choose less reasoning, or raise the limit with Set-MrStore -FactLimit."
            );
        }
    }

    /// <param name="status">What is going on, such as "Reading people.ttl".</param>
    /// <param name="percent">How far it has come, or -1 when that is unknown.</param>
    public void Report(string status, int percent = -1)
    {
        ThrowIfCancelled();
        progress = new Step(status, percent);
    }

    /// <summary>Queues a warning, unless this call has given it before.</summary>
    public void Warn(string message)
    {
        if (warned.TryAdd(message, true))
            warnings.Enqueue(message);
    }

    public IEnumerable<string> TakeWarnings()
    {
        while (warnings.TryDequeue(out var warning))
            yield return warning;
    }

    internal sealed record Step(string Status, int Percent);
}
