using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Backend;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Records;
using MetaReasons.Storage.Sqlite.Files;
using MetaReasons.Storage.Sqlite.Format1;
using MetaReasons.Storage.Writing;

namespace MetaReasons.Storage.Sqlite;

/// <summary>A store in one SQLite file, or in memory.</summary>
internal sealed class SqliteBackend : RecordBackend
{
    private long format;

    private SqliteBackend(Database database, IRecordTables tables)
        : base(tables)
    {
        Database = database;
        format = tables is Format1Tables ? 1 : StoreFile.FormatVersion;
    }

    // The lasting locks keep the connection reachable, so a store that nobody disconnects is closed here.
    ~SqliteBackend() => Database.Dispose();

    public Database Database { get; }

    public override bool IsOpen => Database.IsOpen;

    public override bool IsInPlace => Database.IsInPlace;

    /// <summary>Another process may migrate a file of format 1 at any time.</summary>
    public override int FormatVersion => (int)(format == 1 && IsOpen ? format = StoreFile.FormatOf(Database) : format);

    /// <summary>
    /// Makes an empty store and holds its write lock for the first commit. It never overwrites a file.
    /// </summary>
    /// <param name="path">A full path, or null for a store in memory.</param>
    public static SqliteBackend Create(string? path)
    {
        var database = StoreFile.Create(path);
        var backend = new SqliteBackend(database, new RecordTables(database));
        backend.StartEmpty();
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

    /// <summary>Copies a store of any back end to a new file, while others read and write it.</summary>
    /// <param name="branch">Null for a copy of everything.</param>
    public static void Copy(RecordBackend source, string path, Branch? branch, ProgressMonitor monitor)
    {
        void Fill(string file)
        {
            if (source is SqliteBackend { Database: var database })
            {
                StoreCopier.CopyPages(database, file, monitor);
                return;
            }
            using var copy = new Database(file);
            copy.ExecuteScript($"{StoreFile.PageSizeScript} BEGIN; {StoreFile.LayoutScript}");
            copy.Commit(() => source.CopyRowsTo(new RecordTables(copy), monitor));
        }

        (source as SqliteBackend)?.Database.RequireInPlace();
        StoreCopier.Copy(source.Path, path, Fill, copy => CopyFinisher.Finish(copy, branch, monitor), monitor);
    }

    public static SqliteBackend BranchInMemory(RecordBackend source, Branch branch, ProgressMonitor monitor)
    {
        var copy = Create(path: null);
        try
        {
            copy.CommitRecords(() =>
            {
                source.CopyRowsTo(copy.Tables, monitor);
                BranchCutter.CutAfter(new StoreRecords(copy.Tables), branch, monitor);
            });
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    public override bool IsLatest(long update, long epoch)
    {
        Database.RequireInPlace();
        return base.IsLatest(update, epoch);
    }

    public override bool TryBeginWrite() => Database.TryBeginWrite();

    public override void Rollback() => Database.Rollback();

    public override void Verify(ProgressMonitor monitor)
    {
        StoreFile.CheckPages(Database, monitor);
        base.Verify(monitor);
    }

    public override bool IsPartOfAStore(string path) => DatabaseFiles.Includes(path);

    public override void Dispose()
    {
        Database.Dispose();
        (Tables as IDisposable)?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected override void CommitRecords(Action write, Action? committed = null) => Database.Commit(write, committed);

    protected override bool TryVacuum(ProgressMonitor monitor) => Database.TryVacuum(monitor);
}
