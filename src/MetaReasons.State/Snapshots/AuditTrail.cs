using System.Collections.Concurrent;
using MetaReasons.State.Backend;

namespace MetaReasons.State.Snapshots;

/// <summary>
/// The audit trail. A change is saved with its update; a refusal has none, and waits here until the write lock is free.
/// </summary>
internal sealed class AuditTrail(IStoreBackend backend)
{
    private readonly ConcurrentQueue<AuditEvent> waiting = new();

    public bool HasWaiting => !waiting.IsEmpty;

    public void Enqueue(AuditEvent entry) => waiting.Enqueue(entry);

    public List<AuditEvent> Since(DateTimeOffset time) =>
        [.. backend.ReadAudit(time), .. waiting.Where(entry => entry.Time >= time)];

    /// <summary>
    /// Saves the waiting events if the write lock comes free in time. They stay waiting unless that succeeds.
    /// </summary>
    public void SaveWaiting(TimeSpan patience)
    {
        try
        {
            if (!HasWaiting || !SpinWait.SpinUntil(backend.TryBeginWrite, patience))
                return;
            var batch = waiting.ToArray();
            backend.Commit(
                writer => Array.ForEach(batch, writer.SaveAudit),
                committed: () => Array.ForEach(batch, _ => waiting.TryDequeue(out var _))
            );
        }
        catch (MrException)
        {
            // The next write tries again, and the caller gets the error that they were due.
        }
    }
}
