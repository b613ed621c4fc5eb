using System.Diagnostics;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.State.Caching;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Snapshots;

/// <summary>
/// An open store, and what is known of it in memory. It hands out snapshots to readers, and a transaction to one writer
/// at a time.
/// </summary>
internal sealed class Store : IStoreServices, IDisposable
{
    private const string Waiting = "Waiting for another writer";

    private readonly SemaphoreSlim writeLock = new(1);
    private volatile Snapshot latest;

    public Store(IStoreBackend backend)
    {
        Backend = backend;
        Past = new PastStates(this);
        Audit = new AuditTrail(backend);
        Loaded = new LoadedDatasets(this);
        Materializations = new Materializations(Derived);
        latest = new Snapshot(this, UpdateNumber: -1, Catalog.Empty, [], Vocabulary.FirstFree);
    }

    public event Action? Closing;

    public IStoreBackend Backend { get; }

    public IHistoryStore History => Backend.History;

    public string? Path => Backend.Path;

    public bool IsOpen => Backend.IsOpen;

    public StoreLimits Limits { get; } = new();

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>The newest snapshot read so far, without asking the back end.</summary>
    public Snapshot LastKnown => latest;

    public PastStates Past { get; private set; }

    public LoadedDatasets Loaded { get; }

    public AuditTrail Audit { get; }

    public Materializations Materializations { get; private set; }

    public DerivedCache Derived { get; private set; } = NewCache();

    /// <summary>Commits update 0 of a new store, whose back end holds the write lock already.</summary>
    /// <param name="seed">Makes that update's state from the empty one.</param>
    public void Initialize(Func<Snapshot, Snapshot> seed, string author, ProgressMonitor monitor)
    {
        writeLock.Wait(CancellationToken.None);
        using var first = new Transaction(this, latest) { State = seed(latest) };
        first.Commit(first.Changes(monitor), author, audit: [], monitor);
    }

    /// <summary>
    /// The latest committed state, whichever process wrote it, with the grants that are in force now.
    /// </summary>
    public Snapshot Current()
    {
        var known = latest;
        if (!Backend.IsLatest(known.UpdateNumber, known.Epoch))
            known = Backend.Read(CatchUp);
        var current = known.InForce();
        if (!ReferenceEquals(current, known))
            Interlocked.CompareExchange(ref latest, current, known);
        return current;
    }

    public TermTable TermsUpTo(int count) => Backend.Terms.UpTo(Math.Min(count, latest.TermCount));

    public Transaction Begin(ProgressMonitor monitor)
    {
        var waited = Stopwatch.StartNew();
        if (writeLock.CurrentCount == 0)
            monitor.Report(Waiting);
        if (!writeLock.Wait(Limits.BusyTimeout, monitor.Cancellation))
            throw StoreErrors.Busy(Path);
        try
        {
            while (!Backend.TryBeginWrite())
            {
                if (waited.Elapsed > Limits.BusyTimeout)
                    throw StoreErrors.Busy(Path);
                monitor.Report(Waiting);
                Thread.Sleep(Random.Shared.Next(1, 10));
            }
            return new Transaction(this, Current());
        }
        catch
        {
            EndWrite();
            throw;
        }
    }

    /// <summary>Null if another writer is at work.</summary>
    public Transaction? TryBegin()
    {
        if (!writeLock.Wait(0))
            return null;
        Transaction? transaction = null;
        try
        {
            if (Backend.TryBeginWrite())
                transaction = new Transaction(this, Current());
            return transaction;
        }
        finally
        {
            if (transaction is null)
                EndWrite();
        }
    }

    /// <summary>
    /// Puts an event that belongs to no update on the audit trail, as soon as the write lock is free.
    /// </summary>
    public void Record(string user, string? account, AuditKind kind, string message)
    {
        Audit.Enqueue(
            new AuditEvent(Clock.GetUtcNow(), user, kind, Target: null, message, Update: null) { Account = account }
        );
        SaveAudit();
    }

    /// <summary>Saves the events that wait, unless a writer is at work, who will do so at their end.</summary>
    public void SaveAudit()
    {
        if (Audit.HasWaiting && writeLock.Wait(0))
            EndWrite();
    }

    /// <summary>
    /// Rids the file of the remains of an erasure or a migration, or warns that it could not. Call it outside a
    /// transaction.
    /// </summary>
    public void Scrub(ProgressMonitor monitor)
    {
        var cause = "Another writer is using it.";
        if (writeLock.Wait(Limits.BusyTimeout, monitor.Cancellation))
        {
            try
            {
                if (Backend.Scrub(monitor))
                    return;
            }
            catch (MrException failure)
            {
                cause = failure.Message;
            }
            finally
            {
                EndWrite();
            }
        }
        monitor.Warn(
            $"The free space of {StoreErrors.Name(Path)} could not be cleared, and may still hold erased values. "
                + $"{cause} The next Connect-MrStore tries again."
        );
    }

    /// <summary>Lets go of the statements of these datasets, and of all that was worked out from them.</summary>
    public void Forget(IReadOnlyList<int> datasets)
    {
        Snapshot known,
            lighter;
        do
        {
            known = latest;
            var contents = known.Contents;
            foreach (var id in datasets.Where(known.Contents.ContainsKey))
                contents = contents.SetItem(id, Backend.Unloaded(id, contents[id], known.Epoch));
            lighter = known with { Contents = contents };
        } while (!ReferenceEquals(Interlocked.CompareExchange(ref latest, lighter, known), known));

        foreach (var id in datasets)
            Materializations.Forget(id);
        Derived.Drop(DerivedCache.AnyState);
        Past = new PastStates(this);
    }

    public void Publish(Snapshot committed) => latest = committed;

    public void EndWrite()
    {
        Backend.Rollback();
        Audit.SaveWaiting(patience: TimeSpan.FromMilliseconds(100));
        writeLock.Release();
    }

    public void Dispose()
    {
        Closing?.Invoke();
        Loaded.Dispose();
        if (IsOpen && Audit.HasWaiting && writeLock.Wait(0))
            Audit.SaveWaiting(Limits.BusyTimeout);
        Backend.Dispose();
    }

    private Snapshot CatchUp()
    {
        var known = latest.Stored;
        var stored = Backend.ReadLatest(known);
        if (ReferenceEquals(stored, known))
            return latest;
        if (stored.Epoch != known.Epoch)
            ForgetEarlierEpoch();
        var caughtUp = Snapshot.Of(this, stored);
        latest = caughtUp;
        return caughtUp;
    }

    /// <summary>Drops all that was worked out before a rewrite, since it may hold erased terms.</summary>
    private void ForgetEarlierEpoch()
    {
        Derived = NewCache();
        Materializations = new Materializations(Derived);
        Past = new PastStates(this);
    }

    private static DerivedCache NewCache() => new(capacity: 16_000_000);
}
