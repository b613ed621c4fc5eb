using System.Runtime.InteropServices;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>
/// One SQLite connection, which threads take turns to use. No pool keeps the file open once it is disposed. Values are
/// always bound, as ?1, ?2 and so on, and never written into SQL.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int BusyMilliseconds = 10_000;

    private readonly Lock gate = new();
    private readonly Dictionary<string, SqliteCommand> prepared = [];
    private readonly SqliteConnection connection;
    private LastingLocks? locks;

    /// <summary>The file's mark at the start, without and with its log. They differ in a new store.</summary>
    private (long OnDisk, long Logged) marks;
    private string? lockedPath;
    private volatile bool isOpen;

    /// <param name="path">A file that exists, or null for a database in memory.</param>
    public Database(string? path)
    {
        Path = path;
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path ?? ":memory:",
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,

            // SQLite itself waits for a lock. The library would only poll on top of that, and with 0 for ever.
            DefaultTimeout = 1,
        };
        connection = new SqliteConnection(settings.ToString());
        try
        {
            connection.Open();
        }
        catch (SqliteException cause)
        {
            connection.Dispose();
            throw Error(cause);
        }
        isOpen = true;
        raw.sqlite3_busy_timeout(Handle, BusyMilliseconds);
    }

    public string? Path { get; }

    /// <summary>SQLite's name for the file, which has links resolved.</summary>
    public string ResolvedPath => raw.sqlite3_db_filename(Handle, "main").utf8_to_string();

    public bool IsOpen => isOpen;

    /// <summary>
    /// True if the path no longer leads to the file that was opened. Windows does not let that happen.
    /// </summary>
    public bool HasMoved
    {
        get
        {
            const int HasMovedOperation = 20;
            return Path is not null
                && FileControl(Handle.DangerousGetHandle(), 0, HasMovedOperation, out var moved) == raw.SQLITE_OK
                && moved != 0;
        }
    }

    /// <summary>False once the file has been moved, replaced, overwritten or deleted, or has lost its log.</summary>
    public bool IsInPlace
    {
        get
        {
            lock (gate)
                return !IsOpen || !(HasMoved || IsOverwritten || HasLostLog);
        }
    }

    private bool IsOverwritten =>
        locks?.MarkOnDisk is { } mark && mark != marks.OnDisk && !FileMarks.AreOfOneFile(mark, marks.Logged);

    private bool HasLostLog => lockedPath is not null && !File.Exists($"{lockedPath}-wal");

    private sqlite3 Handle => connection.Handle!;

    private bool InTransaction => raw.sqlite3_get_autocommit(Handle) == 0;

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
        if (!IsInPlace)
            throw StoreErrors.Moved(Path);
        if (locks?.TryBeginWrite(this) == false)
            return false;

        // Through the handle, since the library cannot be told not to wait.
        raw.sqlite3_busy_timeout(Handle, 0);
        var code = raw.sqlite3_exec(Handle, "BEGIN IMMEDIATE");
        var detail = code == raw.SQLITE_OK ? "" : raw.sqlite3_errmsg(Handle).utf8_to_string();
        raw.sqlite3_busy_timeout(Handle, BusyMilliseconds);
        if (code == raw.SQLITE_OK)
            return true;
        if (!InTransaction)
            locks?.EndWrite(this);
        return (code & 0xFF) == raw.SQLITE_BUSY ? false : throw SqliteErrors.For(code, detail, Path);
    }

    /// <summary>
    /// Runs <paramref name="write"/> and commits, or rolls back. No other thread sees the rows in between.
    /// </summary>
    public void Commit(Action write, Action? committed = null)
    {
        using var scope = LockIfOpen();
        try
        {
            write();
            RequireInPlace();
            Execute("COMMIT");
            committed?.Invoke();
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
                raw.sqlite3_exec(Handle, "ROLLBACK");
            locks?.EndWrite(this);
        }
    }

    /// <summary>
    /// Builds the file anew from what it holds, and empties its log, so that nothing deleted is left in either. False
    /// if another process was in the way. Call it outside a transaction.
    /// </summary>
    public bool TryVacuum(ProgressMonitor monitor)
    {
        using var scope = LockIfOpen();
        RequireInPlace();
        if (locks?.TryBeginWrite(this) == false)
            return false;
        try
        {
            Interruptibly(monitor, () => ExecuteScript("VACUUM"));
            return Scalar("PRAGMA wal_checkpoint(TRUNCATE)") == 0;
        }
        finally
        {
            locks?.EndWrite(this);
        }
    }

    /// <summary>Runs long statements so that cancelling the work stops them at once.</summary>
    public void Interruptibly(ProgressMonitor monitor, Action run)
    {
        using var scope = LockIfOpen();
        using var stop = monitor.Cancellation.Register(() => raw.sqlite3_interrupt(Handle));
        try
        {
            run();
        }
        catch (MrException) when (monitor.Cancellation.IsCancellationRequested)
        {
            monitor.ThrowIfCancelled();
        }
    }

    /// <summary>Runs statements that are not worth keeping prepared.</summary>
    public void ExecuteScript(string sql)
    {
        using var scope = LockIfOpen();
        using var command = new SqliteCommand(sql, connection);
        Translated(command, static each => each.ExecuteNonQuery());
    }

    public void Execute(string sql, params ReadOnlySpan<object?> arguments)
    {
        using var scope = LockIfOpen();
        Translated(Prepare(sql, arguments), static command => command.ExecuteNonQuery());
    }

    /// <summary>The first column of the first row; 0 when there is none.</summary>
    public long Scalar(string sql, params ReadOnlySpan<object?> arguments) =>
        First(sql, static row => row.GetInt64(0), arguments) ?? 0;

    public T? First<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> arguments)
        where T : struct
    {
        using var scope = LockIfOpen();
        using var rows = Translated(Prepare(sql, arguments), static command => command.ExecuteReader());
        return rows.Read() ? Translated(rows, read) : null;
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] arguments)
    {
        using var scope = LockIfOpen();
        return [.. Stream(sql, read, arguments)];
    }

    /// <summary>The rows one by one. Enumerate it inside <see cref="Use"/> or <see cref="Commit"/>.</summary>
    public IEnumerable<T> Stream<T>(string sql, Func<SqliteDataReader, T> read, params object?[] arguments)
    {
        using var rows = Translated(Prepare(sql, arguments), static command => command.ExecuteReader());
        while (Translated(rows, static each => each.Read()))
            yield return Translated(rows, read);
    }

    /// <summary>Takes the <see cref="LastingLocks"/>. Call it once the file has been read.</summary>
    public void HoldLocks()
    {
        using var scope = LockIfOpen();
        if (locks is not null || Query("PRAGMA journal_mode", row => row.GetString(0)) is not ["wal"])
            return;
        var logged = FileMarks.Read(this);
        locks = LastingLocks.For(this, ResolvedPath);
        marks = (locks?.MarkOnDisk ?? logged, logged);
        lockedPath = locks is null ? null : ResolvedPath;
    }

    public void RequireInPlace()
    {
        using var scope = LockIfOpen();
        if (HasMoved || IsOverwritten)
            throw StoreErrors.Moved(Path);
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (IsOpen)
                LeaveNoStrayLog();
            isOpen = false;
            foreach (var command in prepared.Values)
                command.Dispose();
            prepared.Clear();
            if (locks is null)
                connection.Dispose();
            else
                locks.Close(this, connection.Dispose);
            locks = null;
        }
    }

    /// <summary>
    /// SQLite leaves the log of a file that has moved, and would apply it to the next file of that name. So its updates
    /// go into the file, wherever that is now. If the file has been overwritten they belong nowhere.
    /// </summary>
    private void LeaveNoStrayLog()
    {
        const int NoCheckpointOnClose = 1006;
        if (HasMoved)
        {
            Rollback();
            raw.sqlite3_exec(Handle, "PRAGMA wal_checkpoint(TRUNCATE)");
        }
        else if (IsOverwritten)
        {
            raw.sqlite3_db_config(Handle, NoCheckpointOnClose, 1, out _);
            DatabaseFiles.DeleteLog(lockedPath!);
        }
    }

    private SqliteCommand Prepare(string sql, ReadOnlySpan<object?> arguments)
    {
        if (!prepared.TryGetValue(sql, out var command))
        {
            prepared[sql] = command = new SqliteCommand(sql, connection);
            for (var i = 1; i <= arguments.Length; i++)
                command.Parameters.Add(new SqliteParameter { ParameterName = $"?{i}" });
        }
        for (var i = 0; i < arguments.Length; i++)
            command.Parameters[i].Value = arguments[i] ?? DBNull.Value;
        return command;
    }

    private TResult Translated<T, TResult>(T target, Func<T, TResult> run)
    {
        try
        {
            return run(target);
        }
        catch (SqliteException cause)
        {
            throw Error(cause);
        }
        catch (Exception cause) when (target is SqliteDataReader && SqliteErrors.IsBadValue(cause))
        {
            throw StoreErrors.Damaged(Path, "a value is missing or of the wrong type", cause);
        }
    }

    private MrException Error(SqliteException cause) => SqliteErrors.For(cause.SqliteErrorCode, cause.Message, Path);

    private Lock.Scope LockIfOpen()
    {
        var scope = gate.EnterScope();
        if (IsOpen)
            return scope;
        scope.Dispose();
        throw StoreErrors.Closed();
    }

    [DllImport("e_sqlite3", EntryPoint = "sqlite3_file_control", CallingConvention = CallingConvention.Cdecl)]
    private static extern int FileControl(nint connection, nint schema, int operation, out int argument);
}
