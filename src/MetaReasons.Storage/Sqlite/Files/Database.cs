using System.Diagnostics;
using System.Runtime.InteropServices;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using SQLitePCL;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>
/// One SQLite connection, which threads take turns to use. No pool keeps the file open once it is disposed.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int BusyMilliseconds = 10_000;

    /// <summary>
    /// How long reads trust that the file has not moved. A look takes several times as long as a decision on access.
    /// Writes always look.
    /// </summary>
    private static readonly TimeSpan PlaceCheckInterval = TimeSpan.FromMicroseconds(100);

    private readonly Lock gate = new();
    private readonly Dictionary<string, sqlite3_stmt> prepared = [];
    private readonly sqlite3 handle;
    private WalHeader? header;
    private LastingLocks? locks;
    private long lastSeenInPlace;
    private (string Sql, (long, long, long) Mark, long Value)? remembered;

    static Database() => raw.SetProvider(new SQLite3Provider_e_sqlite3());

    /// <param name="path">A file that exists, or null for a database in memory.</param>
    public Database(string? path)
    {
        Path = path;
        var code = raw.sqlite3_open_v2(
            path ?? ":memory:",
            out handle,
            raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_NOMUTEX,
            null
        );
        if (code != raw.SQLITE_OK)
        {
            var error = Error(code);
            handle.Dispose();
            throw error;
        }
        raw.sqlite3_busy_timeout(handle, BusyMilliseconds);
    }

    public string? Path { get; }

    /// <summary>SQLite's name for the file, which has links resolved.</summary>
    public string ResolvedPath => Query("PRAGMA database_list", row => row.Text(2))[0];

    public bool IsOpen => !handle.IsClosed;

    /// <summary>
    /// True if the path no longer leads to the file that was opened. Windows does not let that happen.
    /// </summary>
    public bool HasMoved
    {
        get
        {
            const int HasMovedOperation = 20;
            return Path is not null
                && FileControl(handle.DangerousGetHandle(), 0, HasMovedOperation, out var moved) == raw.SQLITE_OK
                && moved != 0;
        }
    }

    private bool InTransaction => raw.sqlite3_get_autocommit(handle) == 0;

    /// <summary>Runs <paramref name="use"/> alone on the connection, over one state of the file.</summary>
    public T Use<T>(Func<T> use)
    {
        using var scope = LockIfOpen();
        if (InTransaction)
            return use();
        Execute("BEGIN");
        try
        {
            return use();
        }
        finally
        {
            Rollback();
        }
    }

    /// <summary>Takes the file's write lock, unless another connection holds it.</summary>
    public bool TryBeginWrite()
    {
        using var scope = LockIfOpen();
        RequireInPlace();
        if (locks?.TryBeginWrite(this) == false)
            return false;

        raw.sqlite3_busy_timeout(handle, 0);
        var code = raw.sqlite3_exec(handle, "BEGIN IMMEDIATE");
        var error = code is raw.SQLITE_OK or raw.SQLITE_BUSY ? null : Error(code);
        raw.sqlite3_busy_timeout(handle, BusyMilliseconds);
        if (code != raw.SQLITE_OK && !InTransaction)
            locks?.EndWrite(this);
        if (error is not null)
            throw error;
        return code == raw.SQLITE_OK;
    }

    /// <summary>
    /// Runs <paramref name="write"/> and commits, or rolls back. No other thread sees the rows in between.
    /// </summary>
    public void Commit(Action write, Action committed)
    {
        using var scope = LockIfOpen();
        try
        {
            write();
            RequireInPlace();
            Execute("COMMIT");
            committed();
        }
        finally
        {
            Rollback();
        }
    }

    public void Rollback()
    {
        lock (gate)
        {
            if (IsOpen && InTransaction)
                raw.sqlite3_exec(handle, "ROLLBACK");
            locks?.EndWrite(this);
        }
    }

    /// <summary>Runs long statements so that cancelling the work stops them at once.</summary>
    public void Interruptibly(ProgressMonitor monitor, Action<Database> run)
    {
        using var scope = LockIfOpen();
        using var stop = monitor.Cancellation.Register(() => raw.sqlite3_interrupt(handle));
        try
        {
            run(this);
        }
        catch (MrException) when (monitor.Cancellation.IsCancellationRequested)
        {
            monitor.ThrowIfCancelled();
        }
    }

    public void ExecuteScript(string sql)
    {
        using var scope = LockIfOpen();
        Check(raw.sqlite3_exec(handle, sql));
    }

    public void Execute(string sql, params ReadOnlySpan<object?> arguments)
    {
        using var scope = LockIfOpen();
        using var command = Prepare(sql, arguments);
        command.Step();
    }

    /// <summary>The first column of the first row; 0 when there is none.</summary>
    public long Scalar(string sql, params ReadOnlySpan<object?> arguments)
    {
        using var scope = LockIfOpen();
        using var command = Prepare(sql, arguments);
        return command.Step() ? command.Long(0) : 0;
    }

    /// <summary><see cref="Scalar"/>, which is not run again until some connection has committed.</summary>
    public long CachedScalar(string sql)
    {
        using var scope = LockIfOpen();
        if (Stopwatch.GetElapsedTime(lastSeenInPlace) > PlaceCheckInterval)
            RequireInPlace();
        if (header is null || InTransaction)
            return Scalar(sql);
        var mark = header.Mark;
        if (remembered is { } last && last.Mark == mark && last.Sql == sql)
            return last.Value;
        var value = Scalar(sql);
        remembered = (sql, mark, value);
        return value;
    }

    /// <summary>
    /// Lets <see cref="CachedScalar"/> watch the file for commits, and takes the <see cref="LastingLocks"/>. Call it
    /// once the file has been read.
    /// </summary>
    public void Watch()
    {
        using var scope = LockIfOpen();
        var usesWal = Query("PRAGMA journal_mode", row => row.Text(0)) is ["wal"];
        header = usesWal ? WalHeader.Of(handle) : null;
        locks = usesWal ? LastingLocks.For(this, ResolvedPath) : null;
    }

    public List<T> Query<T>(string sql, Func<SqlCommand, T> read, params ReadOnlySpan<object?> arguments)
    {
        using var scope = LockIfOpen();
        using var command = Prepare(sql, arguments);
        List<T> rows = [];
        while (command.Step())
            rows.Add(read(command));
        return rows;
    }

    /// <summary>A command to step through by hand, inside <see cref="Use"/> or <see cref="Commit"/>.</summary>
    public SqlCommand Prepare(string sql, params ReadOnlySpan<object?> arguments)
    {
        if (!prepared.TryGetValue(sql, out var statement))
        {
            Check(raw.sqlite3_prepare_v2(handle, sql, out statement));
            prepared[sql] = statement;
        }
        var command = new SqlCommand(this, statement);
        for (var i = 0; i < arguments.Length; i++)
            command.Bind(i + 1, arguments[i]);
        return command;
    }

    public void Check(int code)
    {
        if (code != raw.SQLITE_OK)
            throw Error(code);
    }

    public MrException Error(int code) => SqliteErrors.For(code, raw.sqlite3_errmsg(handle).utf8_to_string(), Path);

    public void Dispose()
    {
        lock (gate)
        {
            foreach (var statement in prepared.Values)
                statement.Dispose();
            prepared.Clear();
            if (locks is null)
                handle.Dispose();
            else
                locks.Close(this, handle.Dispose);
            locks = null;
        }
    }

    private Lock.Scope LockIfOpen()
    {
        var scope = gate.EnterScope();
        if (IsOpen)
            return scope;
        scope.Dispose();
        throw StoreErrors.Closed();
    }

    private void RequireInPlace()
    {
        if (HasMoved)
            throw StoreErrors.Moved(Path);
        lastSeenInPlace = Stopwatch.GetTimestamp();
    }

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int FileControl(nint connection, nint schema, int operation, out int argument);
}
