using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Reading;
using MetaReasons.Storage.Records;
using MetaReasons.Storage.Writing;

namespace MetaReasons.Storage.Backend;

/// <summary>
/// A store in tables of records. What differs between databases is how they lock, commit and tidy up.
/// </summary>
internal abstract class RecordBackend : IStoreBackend
{
    private readonly StoreRecords records;
    private readonly StateReader states;

    protected RecordBackend(IRecordTables tables)
    {
        Tables = tables;
        records = new StoreRecords(tables);
        states = new StateReader(records);
        History = new HistoryStore(records);
    }

    public string? Path => Tables.Path;

    public abstract bool IsOpen { get; }

    public virtual bool IsReadOnly => false;

    public virtual bool IsInPlace => true;

    public abstract int FormatVersion { get; }

    public ITermStore Terms => records.Terms;

    public IClosureStore Closures => records.Closures;

    public IHistoryStore History { get; }

    protected IRecordTables Tables { get; }

    public T Read<T>(Func<T> read) => Tables.Read(read);

    public virtual bool IsLatest(long update, long epoch)
    {
        var head = records.ReadHead();
        return head.Latest == update && head.Epoch == epoch;
    }

    public StoredState ReadLatest(StoredState known) => states.Latest(known);

    public StoredState ReadAt(long update, StoredState present) => states.At(update, present);

    public Content Unloaded(int dataset, Content content, long epoch) => states.Unloaded(dataset, content, epoch);

    public void RequireEpoch(long epoch)
    {
        if (records.ReadHead().Epoch != epoch)
            throw StoreErrors.Rewritten();
    }

    public List<AuditEvent> ReadAudit(Func<AuditEvent, bool> keep)
    {
        var events = Read(() => records.Audit.Read(records.ReadHead().AuditCount, keep));
        return [.. events.OrderBy(entry => entry.Time)];
    }

    public Dictionary<int, DateTimeOffset> ReadRefreshTimes() => new(records.ReadHead().RefreshTimes);

    public abstract bool TryBeginWrite();

    public void Commit(Action<IStoreWriter> write, Action committed) =>
        CommitRecords(() => StoreWriter.Write(records, write), committed);

    public abstract void Rollback();

    public bool Scrub(ProgressMonitor monitor)
    {
        var before = records.ReadHead();
        if (!before.NeedsScrub)
            return true;
        monitor.Report("Clearing the free space of the store");
        if (!TryVacuum(monitor))
            return false;

        // Without the lock the mark stays, and the work is merely done again.
        if (TryBeginWrite())
        {
            CommitRecords(() =>
            {
                var head = records.ReadHead();
                (head with { NeedsScrub = head.Erasures != before.Erasures }).Save(records.All);
            });
        }
        return true;
    }

    public virtual void Verify(ProgressMonitor monitor)
    {
        var verifier = new StoreVerifier(Tables, monitor);
        verifier.Verify();
        if (FormatVersion == 1)
            monitor.Warn(
                $"{StoreErrors.Name(Path)} has format 1, which has no checksums. Only its structure was verified."
            );
        if (!verifier.AreClosuresWhole())
            throw new MrException(
                ErrorId.MrStoreFormat,
                $"A saved closure in {StoreErrors.Name(Path)} is damaged. It is only a cache, so no answer is wrong. "
                    + "Run Invoke-MrMaterialization to save it again, and check the disk."
            );
    }

    /// <summary>Puts every row of one state of the store into other tables.</summary>
    public virtual void CopyRowsTo(IRecordTables target, ProgressMonitor monitor) => CopyRows(Tables, target, monitor);

    public abstract bool IsPartOfAStore(string path);

    public abstract void Dispose();

    protected static void CopyRows(IRecordTables source, IRecordTables target, ProgressMonitor monitor) =>
        source.Read(() =>
        {
            foreach (var table in Enum.GetValues<Table>())
            {
                foreach (var row in source.Scan(table, long.MinValue))
                {
                    monitor.ThrowIfCancelled();
                    target.Put(table, row.Id, row.Checksum, row.Body);
                }
            }
            return true;
        });

    /// <summary>Writes the head of a new store. Call it in the transaction that has made the tables.</summary>
    protected void StartEmpty() => Head.ForNewStore().Save(records.All);

    /// <inheritdoc cref="IStoreBackend.Commit"/>
    protected abstract void CommitRecords(Action write, Action? committed = null);

    /// <summary>Builds the tables anew from what they hold. False if another process was in the way.</summary>
    protected abstract bool TryVacuum(ProgressMonitor monitor);
}
