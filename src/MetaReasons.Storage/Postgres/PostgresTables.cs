using MetaReasons.State.Backend;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Postgres;

/// <summary>
/// The tables of a store in PostgreSQL, which threads take turns to use. Only the head, which every call asks for, is
/// read without waiting.
/// </summary>
internal sealed class PostgresTables(PostgresServer server) : IRecordTables
{
    private readonly Lock gate = new();

    /// <summary>The transaction of the thread that holds the gate.</summary>
    private RowTransaction? current;

    private RowTransaction? writer;

    /// <summary>The latest commit when the write lock was taken. It stays set until the writer has given up.</summary>
    private volatile CommitMark? lockedAt;

    private volatile bool isOpen = true;

    public string Path => server.Schema.Name;

    public bool IsOpen => isOpen;

    /// <summary>How long a commit whose answer was lost is looked for.</summary>
    public TimeSpan Patience { get; set; } = TimeSpan.FromSeconds(30);

    private bool IsNew => ReferenceEquals(lockedAt, CommitMark.None);

    private RowTransaction Current =>
        gate.IsHeldByCurrentThread && current is not null
            ? current
            : throw new InvalidOperationException("There is no transaction.");

    public T Read<T>(Func<T> read)
    {
        using var scope = LockIfOpen();
        if (current is not null)
            return read();
        using var own = IsNew ? null : BeginRead();
        return Using(own ?? writer!, read);
    }

    public StoredRow? Get(Table table, long id) =>
        table == Table.Head && !gate.IsHeldByCurrentThread && !IsNew && IsOpen
            ? server.Ask(server.Commits.Confirm).Head
            : Read(() => Current.Get(table, id));

    public IEnumerable<StoredRow> Scan(Table table, long from) => Current.Scan(table, from);

    public void Put(Table table, long id, long checksum, ReadOnlyMemory<byte> body) =>
        Current.Put(table, new StoredRow(id, checksum, body.ToArray()));

    public void Delete(Table table, long from, long to) => Current.Delete(table, from, to);

    /// <summary>Makes the tables, and holds the write lock for the first commit.</summary>
    public void BeginNew()
    {
        using var scope = LockIfOpen();
        (writer, lockedAt) = (server.BeginNew(), CommitMark.None);
    }

    public bool TryBeginWrite()
    {
        using var scope = LockIfOpen();
        if (server.TryBeginWrite() is not var (rows, newest))
            return false;
        (writer, lockedAt) = (rows, newest);
        return true;
    }

    /// <summary>Runs <paramref name="write"/> and commits. If that fails, call <see cref="Rollback"/>.</summary>
    public void Commit(Action write, Action? committed = null)
    {
        using var scope = LockIfOpen();
        var mark = lockedAt!.Next();
        MrException? lost = null;
        using (var rows = writer!)
        {
            writer = null;
            Using(rows, () =>
            {
                write();
                return true;
            });
            rows.Flush();
            server.Commits.Add(rows.Session, mark);
            try
            {
                rows.Session.Commit();
            }
            catch (MrException failure)
            {
                lost = failure;
            }
        }
        if (lost is not null)
            server.Settle(mark, lost, Patience);
        server.Commits.Notice(mark);
        lockedAt = null;
        committed?.Invoke();
    }

    public void Rollback()
    {
        lock (gate)
        {
            writer?.Dispose();
            (writer, lockedAt) = (null, null);
        }
    }

    public void Close()
    {
        lock (gate)
        {
            Rollback();
            isOpen = false;
        }
    }

    private RowTransaction BeginRead()
    {
        var (rows, newest) = server.BeginRead();
        if (lockedAt is not { } locked || newest == locked)
            return rows;

        // Our writer has given ids to terms of its own, which the other's commit has given to others.
        rows.Dispose();
        throw PostgresErrors.Unavailable(
            Path,
            "a writer of this process lost its connection, and another has committed since"
        );
    }

    private T Using<T>(RowTransaction rows, Func<T> use)
    {
        current = rows;
        try
        {
            return use();
        }
        finally
        {
            current = null;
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
}
