using MetaReasons.Engine;
using MetaReasons.Hosting;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Backend;
using MetaReasons.Storage.Reading;
using MetaReasons.Storage.Records;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Postgres;

/// <summary>A store in one schema of a PostgreSQL database.</summary>
internal sealed class PostgresBackend : RecordBackend
{
    private readonly PostgresServer server;
    private bool canWrite = true;

    private PostgresBackend(PostgresServer server)
        : base(new PostgresTables(server)) => this.server = server;

    public new PostgresTables Tables => (PostgresTables)base.Tables;

    public override bool IsOpen => Tables.IsOpen;

    public override bool IsReadOnly => !canWrite;

    public override int FormatVersion => PostgresSchema.FormatVersion;

    public static string NameOf(string connectionString)
    {
        ModuleLoadContext.RequirePlatform("PostgreSQL");
        return new PostgresAddress(connectionString).Name;
    }

    /// <summary>Makes an empty store and holds its write lock for the first commit. It never overwrites one.</summary>
    public static PostgresBackend Create(string connectionString) => Start(connectionString, backend =>
        {
            backend.Tables.BeginNew();
            backend.Read(() =>
            {
                backend.StartEmpty();
                return true;
            });
        });

    public static PostgresBackend Open(string connectionString, bool readOnly, ProgressMonitor monitor) =>
        Start(connectionString, backend =>
        {
            backend.canWrite = backend.server.Ask(backend.server.Schema.Check);
            if (!backend.canWrite && !readOnly)
                monitor.Warn(
                    $"The database lets this role only read '{backend.Path}'. Give -ReadOnly if that is meant."
                );
        });

    /// <summary>Copies a store of any back end into a new schema, in one transaction.</summary>
    public static void Copy(RecordBackend source, string connectionString, ProgressMonitor monitor)
    {
        using var copy = Start(connectionString, backend => backend.Tables.BeginNew());
        monitor.Report("Copying the store");
        try
        {
            copy.Tables.Commit(() =>
            {
                source.CopyRowsTo(copy.Tables, monitor);

                new StoreVerifier(copy.Tables, monitor).Verify();
            });
        }
        catch (MrException damage) when (damage.Id == ErrorId.MrStoreFormat)
        {
            throw StoreErrors.InSource(damage, copy.Path, source.Path);
        }
    }

    /// <summary>It reads through tables of its own, so that this process goes on answering.</summary>
    public override void CopyRowsTo(IRecordTables target, ProgressMonitor monitor) =>
        CopyRows(new PostgresTables(server), target, monitor);

    public override bool TryBeginWrite() =>
        canWrite ? Tables.TryBeginWrite() : throw Errors.Denied($"The database lets this role only read '{Path}'.");

    public override void Rollback() => Tables.Rollback();

    public override bool IsPartOfAStore(string path) => DatabaseFiles.Includes(path);

    public override void Dispose()
    {
        Tables.Close();
        server.Dispose();
    }

    protected override void CommitRecords(Action write, Action? committed = null) => Tables.Commit(write, committed);

    protected override bool TryVacuum(ProgressMonitor monitor) =>
        server.Ask(session =>
        {
            if (!server.Schema.IsOwnedBy(session))
                throw Errors.Denied(
                    "The erasure is made, but only the database role that owns the tables can finish it."
                );

            // While it waits for a table, so does every reader.
            session.Execute("SET lock_timeout = '2s'");
            session.ExecuteAtLength(
                $"VACUUM FULL {string.Join(", ", server.Schema.RecordTables)}",
                monitor.Cancellation
            );
            session.Execute("RESET lock_timeout");
            return true;
        });

    private static PostgresBackend Start(string connectionString, Action<PostgresBackend> prepare)
    {
        var name = NameOf(connectionString);
        var backend = new PostgresBackend(new PostgresServer(new PostgresAddress(connectionString)));
        try
        {
            prepare(backend);
            return backend;
        }
        catch (MrException error)
        {
            backend.Dispose();
            throw PostgresErrors.AtStart(error, name);
        }
    }
}
