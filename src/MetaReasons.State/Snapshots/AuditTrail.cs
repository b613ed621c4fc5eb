using System.Collections.Concurrent;
using MetaReasons.State.Backend;

namespace MetaReasons.State.Snapshots;

/// <summary>
/// The audit trail. A change is saved with its update. A refusal or a read has none, and waits here until the write
/// lock is free.
/// </summary>
internal sealed class AuditTrail(IStoreBackend backend)
{
    private const int BytesOfEvent = 256;
    private const long MostWaitingBytes = 256 << 20;

    private readonly ConcurrentQueue<AuditEvent> waiting = new();
    private long waitingBytes;

    /// <summary>The first waiting events, if their commit may have been made.</summary>
    private AuditEvent[] inDoubt = [];

    public bool HasWaiting => !waiting.IsEmpty;

    /// <summary>About how much memory the waiting events hold.</summary>
    public long WaitingBytes => Volatile.Read(ref waitingBytes);

    /// <summary>Why the waiting events could not be saved, until they have been.</summary>
    public MrException? Failure { get; private set; }

    /// <summary>
    /// Where events cannot be saved, the latest are dropped in the end. Audited reads stop well before that.
    /// </summary>
    public void Enqueue(AuditEvent entry)
    {
        if (WaitingBytes > MostWaitingBytes && entry.Kind != AuditKind.Read)
            return;
        Interlocked.Add(ref waitingBytes, SizeOf(entry));
        waiting.Enqueue(entry);
    }

    /// <summary>The events from a time on, without the reads, which may be millions.</summary>
    public List<AuditEvent> Since(DateTimeOffset time) =>
        Where(entry => entry.Time >= time && entry.Kind != AuditKind.Read);

    public List<AuditEvent> Where(Func<AuditEvent, bool> keep) =>
        backend.Read<List<AuditEvent>>(() => [.. backend.ReadAudit(keep), .. waiting.Where(keep)]);

    /// <summary>Rewrites the waiting events. Call it with the write lock.</summary>
    public void ReviseWaiting(Func<AuditEvent, AuditEvent> revise)
    {
        for (var count = waiting.Count; count > 0; count--)
            Enqueue(revise(Dequeue()));
    }

    /// <summary>
    /// Saves the waiting events if the write lock comes free in time. They stay waiting unless that succeeds.
    /// </summary>
    public void SaveWaiting(TimeSpan patience)
    {
        AuditEvent[] batch = [];
        try
        {
            if (!HasWaiting || !SpinWait.SpinUntil(backend.TryBeginWrite, patience))
                return;
            DropIfSaved();
            batch = waiting.ToArray();
            backend.Commit(
                writer => Array.ForEach(batch, writer.SaveAudit),
                committed: () => Array.ForEach(batch, _ => Dequeue())
            );
            Failure = null;
        }
        catch (MrException failure)
        {
            // The next write tries again, and the caller gets the error that they were due.
            Failure = failure;
            if (failure.Id == ErrorId.MrCommitUnknown)
                inDoubt = batch;
            backend.Rollback();
        }
    }

    private static long SizeOf(AuditEvent entry) => BytesOfEvent + (long)sizeof(char) * entry.Message.Length;

    private void DropIfSaved()
    {
        if (
            inDoubt is [var first, ..]
            && backend
                .ReadAudit(saved => (saved.Time, saved.User, saved.Kind) == (first.Time, first.User, first.Kind))
                .Count > 0
        )
            Array.ForEach(inDoubt, _ => Dequeue());
        inDoubt = [];
    }

    private AuditEvent Dequeue()
    {
        waiting.TryDequeue(out var entry);
        Interlocked.Add(ref waitingBytes, -SizeOf(entry!));
        return entry!;
    }
}
