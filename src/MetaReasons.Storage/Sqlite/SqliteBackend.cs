using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Reading;
using MetaReasons.Storage.Records;
using MetaReasons.Storage.Sqlite.Files;
using MetaReasons.Storage.Sqlite.Format1;
using MetaReasons.Storage.Writing;

namespace MetaReasons.Storage.Sqlite;

/// <summary>A store in one SQLite file, or in memory.</summary>
internal sealed class SqliteBackend : IStoreBackend
{
    private readonly IRecordTables tables;
    private readonly StoreRecords records;
    private readonly StateReader states;
    private long format;

    private SqliteBackend(Database database, IRecordTables tables)
    {
        Database = database;
        this.tables = tables;
        format = tables is Format1Tables ? 1 : StoreFile.FormatVersion;
        records = new StoreRecords(tables);
        states = new StateReader(records);
        History = new HistoryStore(records);
    }

    // The lasting locks keep the connection reachable, so a store that nobody disconnects is closed here.
    ~SqliteBackend() => Database.Dispose();

    public Database Database { get; }

    public string? Path => Database.Path;

    public bool IsOpen => Database.IsOpen;

    public bool IsInPlace => Database.IsInPlace;

    /// <summary>Another process may migrate a file of format 1 at any time.</summary>
    public int FormatVersion => (int)(format == 1 && IsOpen ? format = StoreFile.FormatOf(Database) : format);

    public ITermStore Terms => records.Terms;

    public IClosureStore Closures => records.Closures;

    public IHistoryStore History { get; }

    /// <summary>
    /// Makes an empty store and holds its write lock for the first commit. It never overwrites a file.
    /// </summary>
    /// <param name="path">A full path, or null for a store in memory.</param>
    public static SqliteBackend Create(string? path)
    {
        var database = StoreFile.Create(path);
        var backend = new SqliteBackend(database, new RecordTables(database));
        Head.ForNewStore().Save(backend.records.All);
        return backend;
    }

    /// <param name="readOnly">True to leave a file of an earlier format as it is.</param>
    public static SqliteBackend Open(string path, bool readOnly, ProgressMonitor monitor)
    {
        var database = StoreFile.Open(path);
        try
        {
            database.HoldLocks();
            if (!readOnly && StoreFile.FormatOf(database) == 1)
                Migration.Run(database, monitor);
            if (StoreFile.FormatOf(database) != 1)
                return new SqliteBackend(database, new RecordTables(database));

            var converted = new Format1Tables(database);
            converted.Load(monitor);
            return new SqliteBackend(database, converted);
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public T Read<T>(Func<T> read) => Database.Use(read);

    public bool IsLatest(long update, long epoch)
    {
        Database.RequireInPlace();
        var head = records.ReadHead();
        return head.Latest == update && head.Epoch == epoch;
    }

    public StoredState ReadLatest(StoredState known) => states.Latest(known);

    public StoredState ReadAt(long update, StoredState present) => states.At(update, present);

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

    public bool TryBeginWrite() => Database.TryBeginWrite();

    public void Commit(Action<IStoreWriter> write, Action committed) =>
        Database.Commit(() => StoreWriter.Write(records, write), committed);

    public void Rollback() => Database.Rollback();

    public bool Scrub(ProgressMonitor monitor)
    {
        var before = records.ReadHead();
        if (!before.NeedsScrub)
            return true;
        monitor.Report("Clearing the free space of the file");
        if (!Database.TryVacuum(monitor))
            return false;

        // Without the lock the mark stays, and the work is merely done again.
        if (Database.TryBeginWrite())
        {
            Database.Commit(() =>
            {
                var head = records.ReadHead();
                (head with { NeedsScrub = head.Erasures != before.Erasures }).Save(records.All);
            });
        }
        return true;
    }

    public void Verify(ProgressMonitor monitor)
    {
        StoreFile.CheckPages(Database, monitor);
        var verifier = new StoreVerifier(tables, monitor);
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

    public bool IsPartOfAStore(string path) => DatabaseFiles.Includes(path);

    public void CopyTo(string path, Branch? branch, ProgressMonitor monitor)
    {
        Database.RequireInPlace();
        StoreCopier.Copy(Database, path, copy => CopyFinisher.Finish(copy, branch, monitor), monitor);
    }

    public void Dispose()
    {
        Database.Dispose();
        (tables as IDisposable)?.Dispose();
        GC.SuppressFinalize(this);
    }
}
