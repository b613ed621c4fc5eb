using System.Collections.Concurrent;

namespace MetaReasons.Engine;

/// <summary>One call's link to whoever waits for it: they may cancel, and they collect its progress and warnings. Safe from any thread.</summary>
internal sealed class Work(CancellationToken cancellation = default)
{
    private readonly ConcurrentQueue<string> warnings = new();
    private readonly ConcurrentDictionary<string, bool> warned = new();
    private volatile Step? progress;

    public CancellationToken Cancellation { get; } = cancellation;

    public Step? Progress => progress;

    public void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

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
