using System.Data;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Records;
using Npgsql;
using NpgsqlTypes;

namespace MetaReasons.Storage.Postgres;

/// <summary>A pooled connection, perhaps in a transaction. Values are always bound, as $1, $2 and so on.</summary>
internal sealed class SqlSession : IDisposable
{
    private readonly NpgsqlConnection connection;
    private readonly string store;
    private readonly NpgsqlTransaction? transaction;

    /// <param name="isolation">Null for no transaction.</param>
    public SqlSession(NpgsqlDataSource source, string store, IsolationLevel? isolation)
    {
        this.store = store;
        connection = Translated(source.OpenConnection);
        transaction = isolation is { } level ? connection.BeginTransaction(level) : null;
    }

    public void Execute(string sql, params object[] arguments)
    {
        using var command = Command(sql, arguments);
        Translated(command.ExecuteNonQuery);
    }

    public List<T> Query<T>(string sql, Func<NpgsqlDataReader, T> read, params object[] arguments) =>
        Rows(sql, read, arguments, connection.CommandTimeout);

    public T One<T>(string sql, Func<NpgsqlDataReader, T> read, params object[] arguments) =>
        Only(Query(sql, read, arguments));

    /// <summary>
    /// The same, but it waits no longer than for a connection, so that a server that hangs is soon given up.
    /// </summary>
    public T OneQuickly<T>(string sql, Func<NpgsqlDataReader, T> read, params object[] arguments) =>
        Only(Rows(sql, read, arguments, connection.ConnectionTimeout));

    /// <summary>Adds rows whose keys are free, by COPY.</summary>
    public void Copy(string table, IEnumerable<StoredRow> rows) =>
        Translated(() =>
        {
            using var import = connection.BeginBinaryImport($"COPY {table} FROM STDIN (FORMAT BINARY)");
            foreach (var row in rows)
            {
                import.StartRow();
                import.Write(row.Id, NpgsqlDbType.Bigint);
                import.Write(row.Checksum, NpgsqlDbType.Bigint);
                import.Write(row.Body, NpgsqlDbType.Bytea);
            }
            return import.Complete();
        });

    /// <summary>Runs a statement for as long as it takes, and throws at a warning too.</summary>
    public void ExecuteAtLength(string sql, CancellationToken cancellation)
    {
        using var command = Command(sql, []);
        command.CommandTimeout = 0;
        WithoutWarning(() => command.ExecuteNonQueryAsync(cancellation).GetAwaiter().GetResult());
    }

    /// <summary>
    /// A warning is the only sign that the server stopped waiting for its standby, so it counts as a failure.
    /// </summary>
    public void Commit() => WithoutWarning(transaction!.Commit);

    public void Dispose()
    {
        try
        {
            connection.Dispose();
        }
        catch (Exception cause) when (PostgresErrors.Covers(cause))
        {
            // The server rolls back what a broken connection leaves.
        }
    }

    private T Only<T>(List<T> rows) => rows is [var only] ? only : throw StoreErrors.Damaged(store, "a row is missing");

    private List<T> Rows<T>(string sql, Func<NpgsqlDataReader, T> read, object[] arguments, int seconds) =>
        Translated(() =>
        {
            using var command = Command(sql, arguments);
            command.CommandTimeout = seconds;
            using var rows = command.ExecuteReader();
            List<T> results = [];
            while (rows.Read())
                results.Add(read(rows));
            return results;
        });

    private void WithoutWarning(Action run)
    {
        string? warning = null;
        void Hear(object? sender, NpgsqlNoticeEventArgs notice)
        {
            if (notice.Notice.InvariantSeverity == "WARNING")
                warning ??= notice.Notice.MessageText;
        }

        connection.Notice += Hear;
        try
        {
            Translated(() =>
            {
                run();
                return true;
            });
        }
        finally
        {
            connection.Notice -= Hear;
        }
        if (warning is not null)
            throw PostgresErrors.Unavailable(store, warning);
    }

    private NpgsqlCommand Command(string sql, object[] arguments)
    {
        if (connection.State != ConnectionState.Open)
            throw PostgresErrors.Unavailable(store, "the connection has broken");
        var command = new NpgsqlCommand(sql, connection);
        foreach (var argument in arguments)
            command.Parameters.Add(new NpgsqlParameter { Value = argument });
        return command;
    }

    private T Translated<T>(Func<T> run)
    {
        try
        {
            return run();
        }
        catch (Exception cause) when (PostgresErrors.Covers(cause))
        {
            throw PostgresErrors.For(cause, store);
        }
        catch (ObjectDisposedException)
        {
            throw StoreErrors.Closed();
        }
    }
}
