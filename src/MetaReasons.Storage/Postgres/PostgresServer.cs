using System.Data;
using System.Diagnostics;
using MetaReasons.Storage.Records;
using Npgsql;

namespace MetaReasons.Storage.Postgres;

/// <summary>
/// The way to the store's primary server. A session that fails as it begins is tried on another connection.
/// </summary>
internal sealed class PostgresServer(PostgresAddress address) : IDisposable
{
    private const int Attempts = 3;

    // The keepalives free the lock of a machine that has vanished.
    private const string WriterSettings = """
        set_config('synchronous_commit',
            CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END, true),
        set_config('tcp_keepalives_idle', '10', true),
        set_config('tcp_keepalives_interval', '3', true),
        set_config('tcp_keepalives_count', '3', true)
        """;

    private readonly NpgsqlDataSource source = address.NewSource();

    public PostgresSchema Schema { get; } = new(address);

    public CommitLog Commits { get; } = new(new PostgresSchema(address));

    /// <summary>Runs statements outside a transaction. They may be run again.</summary>
    public T Ask<T>(Func<SqlSession, T> ask)
    {
        var (session, answer) = Begin(isolation: null, ask);
        session.Dispose();
        return answer;
    }

    /// <summary>One state of the store, which was the latest at some time during the call.</summary>
    public (RowTransaction Rows, CommitMark Newest) BeginRead() =>
        Confirmed(Begin(IsolationLevel.RepeatableRead, Commits.Confirm));

    /// <summary>Takes the write lock. Null if another session holds it.</summary>
    public (RowTransaction Rows, CommitMark Newest)? TryBeginWrite()
    {
        var sql = $"SELECT {WriterSettings} FROM {Schema.Store} FOR UPDATE SKIP LOCKED";
        var (session, state) = Begin<(CommitMark, StoredRow)?>(IsolationLevel.ReadCommitted, session =>
            session.Query(sql, _ => true).Count > 0 ? Commits.Confirm(session) : null
        );
        if (state is not null)
            return Confirmed((session, state.Value));
        session.Dispose();
        return null;
    }

    /// <summary>Makes the tables, which nobody else sees before the commit.</summary>
    public RowTransaction BeginNew()
    {
        var (session, _) = Begin(IsolationLevel.ReadCommitted, session =>
        {
            session.Execute($"SELECT {WriterSettings}");
            Schema.Create(session);
            return true;
        });
        return new RowTransaction(session, Schema);
    }

    /// <summary>Finds out what became of a commit whose answer was lost. It returns if the commit was made.</summary>
    public void Settle(CommitMark mark, MrException failure, TimeSpan patience)
    {
        var waited = Stopwatch.StartNew();
        bool? isMade;
        while ((isMade = TrySettle(mark)) is null && waited.Elapsed < patience)
            Thread.Sleep(100);
        if (isMade == false)
            throw PostgresErrors.Unavailable(
                Schema.Name,
                "the connection broke, and the commit was not made",
                failure.InnerException
            );
        if (isMade is null)
            throw new MrException(
                ErrorId.MrCommitUnknown,
                $"The connection to '{Schema.Name}' broke during the commit, so the change is either made whole "
                    + "or not at all. "
                    + "When the database is back, look for it with Get-MrUpdate before you make it again.",
                failure.InnerException
            );
    }

    public void Dispose() => source.Dispose();

    private bool? TrySettle(CommitMark mark)
    {
        try
        {
            // Once we have the lock, the lost session has ended.
            if (TryBeginWrite() is not var (rows, newest))
                return null;
            using var transaction = rows;
            if (!Commits.Has(rows.Session, mark))
                return false;

            // The primary has it. A standby has it too once it has a later commit.
            Commits.Add(rows.Session, newest.Next());
            rows.Session.Commit();
            return true;
        }
        catch (MrException)
        {
            return null;
        }
    }

    private (RowTransaction, CommitMark) Confirmed(
        (SqlSession Session, (CommitMark Newest, StoredRow Head) State) begun
    )
    {
        var rows = new RowTransaction(begun.Session, Schema);
        rows.Remember(Table.Head, begun.State.Head);
        return (rows, begun.State.Newest);
    }

    private (SqlSession Session, T Result) Begin<T>(IsolationLevel? isolation, Func<SqlSession, T> first)
    {
        for (var attempt = 1; ; attempt++)
        {
            SqlSession? session = null;
            try
            {
                session = new SqlSession(source, Schema.Name, isolation);
                return (session, first(session));
            }
            catch (MrException error)
            {
                session?.Dispose();
                if (error.Id != ErrorId.MrBusy)
                    throw;

                // After a restart or a failover, the pooled connections and what is known of the hosts are stale.
                source.Clear();
                (source as NpgsqlMultiHostDataSource)?.ClearDatabaseStates();
                if (attempt == Attempts || !PostgresErrors.IsOfConnection(error))
                    throw;
            }
        }
    }
}
