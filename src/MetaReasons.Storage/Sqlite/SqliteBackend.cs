using MetaReasons.Engine;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Sqlite.Files;
using MetaReasons.Storage.Sqlite.Rows;

namespace MetaReasons.Storage.Sqlite;

/// <summary>A store in one SQLite file, or in memory.</summary>
internal sealed class SqliteBackend : IStoreBackend, IStoreWriter
{
    /// <summary>The epoch and the latest update fit in one number, with the epoch from this bit up.</summary>
    private const int EpochBit = 40;

    private static readonly string LatestSql =
        $"SELECT max(id) + ((SELECT number FROM epoch) << {EpochBit}) FROM updates";

    private readonly TermRows terms;
    private readonly EntryRows entries;
    private readonly StatementRows statements;
    private readonly ClosureRows closures;
    private readonly AuditRows audit;

    private SqliteBackend(Database database)
    {
        var changes = new ChangeLog(database);
        Database = database;
        terms = new TermRows(database);
        entries = new EntryRows(database);
        statements = new StatementRows(database, changes, RequireEpoch);
        closures = new ClosureRows(database);
        audit = new AuditRows(database);
        History = new HistoryRows(database, entries, statements, changes);
    }

    // The lasting locks keep the connection reachable, so a store that nobody disconnects is closed here.
    ~SqliteBackend() => Database.Dispose();

    public Database Database { get; }

    public string? Path => Database.Path;

    public bool IsOpen => Database.IsOpen;

    public int FormatVersion => StoreFile.FormatVersion;

    public ITermStore Terms => terms;

    public IClosureStore Closures => closures;

    public IHistoryStore History { get; }

    /// <summary>
    /// Makes an empty store and holds its write lock for the first commit. It never overwrites a file.
    /// </summary>
    /// <param name="path">A full path, or null for a store in memory.</param>
    public static SqliteBackend Create(string? path) => new(StoreFile.Create(path));

    public static SqliteBackend Open(string path) => new(StoreFile.Open(path));

    public T Read<T>(Func<T> read) => Database.Use(read);

    public bool IsLatest(long update, long epoch) => Database.CachedScalar(LatestSql) == update + (epoch << EpochBit);

    public StoredState ReadLatest(StoredState known)
    {
        var epoch = Database.Scalar("SELECT number FROM epoch");
        if (epoch != known.Epoch)
            known = new StoredState(UpdateNumber: -1, epoch, Catalog.Empty, [], known.TermCount);

        const string HeadSql = "SELECT id, term_count, next_id FROM updates ORDER BY id DESC LIMIT 1";
        var heads = Database.Query(HeadSql, row => (Update: row.Long(0), Terms: row.Int(1), NextId: row.Int(2)));
        if (heads is not [var head])
            throw StoreErrors.Damaged(Path, "it has no updates");
        if (head.Update == known.UpdateNumber)
            return known;

        var catalog = entries.Advance(known.Catalog, known.UpdateNumber, head.NextId);
        var contents = statements.Advance(known.Contents, known.UpdateNumber, epoch);
        return new StoredState(head.Update, epoch, catalog, contents, head.Terms);
    }

    public StoredState ReadAt(long update, StoredState present)
    {
        RequireEpoch(present.Epoch);
        var contents = statements.At(update, present.Epoch, present.Contents);
        return present with
        {
            UpdateNumber = update,
            Catalog = entries.At(update, present.Catalog.NextId),
            Contents = contents,
        };
    }

    public void RequireEpoch(long epoch)
    {
        if (Database.Scalar("SELECT number FROM epoch") != epoch)
            throw StoreErrors.Rewritten();
    }

    public List<AuditEvent> ReadAudit(DateTimeOffset since) => audit.Since(since);

    public Dictionary<int, DateTimeOffset> ReadRefreshTimes() =>
        Database.Query("SELECT class, time FROM refreshes", row => (row.Int(0), row.Time(1))).ToDictionary();

    public bool TryBeginWrite() => Database.TryBeginWrite();

    public void Commit(Action<IStoreWriter> write, Action committed) => Database.Commit(() => write(this), committed);

    public bool IsPartOfAStore(string path) => DatabaseFiles.Includes(path);

    public void Rollback() => Database.Rollback();

    public void CopyTo(string path, long? last, long epoch, ProgressMonitor monitor) =>
        StoreCopier.Copy(Database, path, last, epoch, monitor);

    /// <summary>
    /// Makes <see cref="IsLatest"/> watch the file instead of querying it. Call it once the store has been read.
    /// </summary>
    public void Watch() => Database.Watch();

    public void Dispose()
    {
        Database.Dispose();
        GC.SuppressFinalize(this);
    }

    void IStoreWriter.SaveUpdate(
        ChangeSet changes,
        string author,
        string? comment,
        DateTimeOffset time,
        ProgressMonitor monitor
    )
    {
        var after = changes.After;
        terms.Save(changes.TermsBefore, after.TermCount);
        foreach (var change in changes.Entries)
            entries.Save(change, after.UpdateNumber);
        foreach (var dataset in changes.RemovedDatasets)
            closures.Remove(dataset);
        foreach (var (dataset, change) in changes.Contents)
            statements.Save(dataset, change, after.UpdateNumber, monitor);

        Database.Execute(
            """
            INSERT INTO updates
            VALUES (?, max(?, coalesce((SELECT time FROM updates ORDER BY id DESC LIMIT 1), 0) + 1), ?, ?, ?, ?, ?, ?)
            """,
            after.UpdateNumber,
            time,
            author,
            comment,
            changes.Added,
            changes.Removed,
            after.TermCount,
            after.Catalog.NextId
        );
    }

    void IStoreWriter.SaveAudit(AuditEvent entry) => audit.Save(entry);

    void IStoreWriter.SaveClosure(int dataset, ClosureStamp stamp, Closure closure) =>
        closures.Save(dataset, stamp, closure);

    // The times are kept apart from the entries, so that a refresh that finds no change makes no update.
    void IStoreWriter.SaveRefreshTime(int securityClass, DateTimeOffset time) =>
        Database.Execute("INSERT OR REPLACE INTO refreshes VALUES (?, ?)", securityClass, time);

    void IStoreWriter.Rewrite(Action<IHistoryRewriter> rewrite, ProgressMonitor monitor) =>
        Database.Interruptibly(monitor, database => rewrite(new HistoryRewriter(database)));
}
