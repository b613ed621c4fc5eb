using System.Diagnostics;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Storage;

/// <summary>An open store file and what is known of it in memory. It hands out snapshots to readers, and a transaction to one writer at a time.</summary>
internal sealed class Store : IDisposable
{
    public const int FormatVersion = StoreFile.FormatVersion;

    private const string Waiting = "Waiting for another writer";

    private readonly SemaphoreSlim writer = new(1);
    private volatile Snapshot latest;

    private Store(Database database)
    {
        Database = database;
        Terms = new TermRows(database);
        Entries = new EntryRows(database);
        Changes = new ChangeLog(database);
        Statements = new StatementRows(database, Changes, RequireEpoch);
        Updates = new UpdateRows(database);
        Past = new PastStates(this);
        Closures = new ClosureRows(database);
        Audit = new AuditRows(database);
        Refreshes = new RefreshRows(database);
        Materializations = new Materializations(Derived);
        latest = new Snapshot(this, UpdateNumber: -1, Catalog.Empty, [], Vocabulary.FirstFree);
    }

    public string? Path => Database.Path;

    public event Action? Closing;

    public bool IsOpen => Database.IsOpen;

    /// <summary>How long a writer waits for another before it gets MrBusy.</summary>
    public TimeSpan BusyTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>How long the query of a rule or a security class may run before it counts as one that cannot be evaluated.</summary>
    public TimeSpan PolicyTimeout { get; set; } = TimeSpan.FromSeconds(60);

    /// <summary>The most facts that one closure may have.</summary>
    public long FactLimit { get; set; } = new ProgressMonitor().FactLimit;

    public TimeProvider Clock { get; set; } = TimeProvider.System;

    /// <summary>The newest snapshot read so far, without asking the file.</summary>
    public Snapshot LastKnown => latest;

    public Database Database { get; }

    public TermRows Terms { get; }

    public EntryRows Entries { get; }

    public StatementRows Statements { get; }

    public ChangeLog Changes { get; }

    public ClosureRows Closures { get; }

    public UpdateRows Updates { get; }

    public PastStates Past { get; }

    public AuditRows Audit { get; }

    public RefreshRows Refreshes { get; }

    public Materializations Materializations { get; }

    public DerivedCache Derived { get; } = new(capacity: 16_000_000);

    /// <summary>Makes a store whose update 0 is what <paramref name="seed"/> makes of nothing. A failure leaves no file behind.</summary>
    public static Store Create(string? path, Func<Snapshot, Snapshot> seed, ProgressMonitor monitor)
    {
        var store = new Store(StoreFile.Create(path));
        try
        {
            store.writer.Wait(CancellationToken.None);
            using var first = new Transaction(store, store.latest) { State = seed(store.latest) };
            first.Commit(Actor.Owner, monitor);
            store.Database.Watch();
            return store;
        }
        catch
        {
            store.Dispose();
            if (path is not null)
                File.Delete(path);
            throw;
        }
    }

    public static Store Open(string path)
    {
        var store = new Store(StoreFile.Open(path));
        try
        {
            store.Current();
            store.Database.Watch();
            return store;
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>The latest committed state, whichever process wrote it.</summary>
    public Snapshot Current() => latest is var known && Database.Latest("SELECT max(id) + ((SELECT number FROM epoch) << 40) FROM updates") == known.UpdateNumber + (known.Epoch << 40)
        ? known
        : Database.Use(CatchUp);

    /// <summary>Stops a reader whose snapshot was taken before the history was rewritten, and so can no longer be loaded.</summary>
    public void RequireEpoch(long epoch)
    {
        if (Database.Scalar("SELECT number FROM epoch") != epoch)
            throw StorageErrors.Rewritten();
    }

    /// <summary>The term table with the stored ones among so many terms loaded. Any beyond those are in memory, or were rolled back.</summary>
    public TermTable TermsUpTo(int count) => Terms.UpTo(Math.Min(count, latest.TermCount));

    public DateTimeOffset TimeOf(long update) => new(Database.Scalar("SELECT time FROM updates WHERE id = ?", update), TimeSpan.Zero);

    public Transaction Begin(ProgressMonitor monitor)
    {
        var waited = Stopwatch.StartNew();
        if (writer.CurrentCount == 0)
            monitor.Report(Waiting);
        if (!writer.Wait(BusyTimeout, monitor.Cancellation))
            throw StorageErrors.Busy(Path);
        try
        {
            while (!Database.TryBeginWrite())
            {
                if (waited.Elapsed > BusyTimeout)
                    throw StorageErrors.Busy(Path);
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
        if (!writer.Wait(0))
            return null;
        Transaction? transaction = null;
        try
        {
            return transaction = Database.TryBeginWrite() ? new Transaction(this, Current()) : null;
        }
        finally
        {
            if (transaction is null)
                EndWrite();
        }
    }

    /// <summary>Puts an event that belongs to no update on the audit trail, as soon as the write lock is free.</summary>
    public void Record(string user, AuditKind kind, string message)
    {
        Audit.Enqueue(new AuditEvent(Clock.GetUtcNow(), user, kind, Target: null, message, Update: null));
        if (writer.Wait(0))
            EndWrite();
    }

    public void Publish(Snapshot committed) => latest = committed;

    public void EndWrite()
    {
        Database.Rollback();
        SaveAudit(patience: TimeSpan.FromMilliseconds(100));
        writer.Release();
    }

    public void Dispose()
    {
        Closing?.Invoke();
        if (IsOpen && Audit.HasWaiting && writer.Wait(0))
            SaveAudit(BusyTimeout);
        Database.Dispose();
    }

    private void SaveAudit(TimeSpan patience)
    {
        try
        {
            if (Audit.HasWaiting && SpinWait.SpinUntil(Database.TryBeginWrite, patience))
                Audit.SaveWaiting(Database.Commit);
        }
        catch (MrException)
        {
            // The events stay waiting for the next write, and the caller gets the error that they were due.
        }
    }

    private Snapshot CatchUp()
    {
        var epoch = Database.Scalar("SELECT number FROM epoch");
        var known = latest.Epoch == epoch ? latest : new Snapshot(this, UpdateNumber: -1, Catalog.Empty, [], latest.TermCount);
        var heads = Database.Query(
            "SELECT id, term_count, next_id FROM updates ORDER BY id DESC LIMIT 1", row => (Update: row.Long(0), Terms: row.Int(1), NextId: row.Int(2)));
        if (heads is not [var head])
            throw StorageErrors.Damaged(Path, "it has no updates");
        return head.Update == known.UpdateNumber ? known : latest = new Snapshot(
            this, head.Update, Entries.Advance(known.Catalog, known.UpdateNumber, head.NextId), Statements.Advance(known.Contents, known.UpdateNumber, epoch), head.Terms)
        {
            Epoch = epoch,
        };
    }
}
