using SQLitePCL;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>One use of a prepared statement. Values are always bound, never written into SQL.</summary>
internal readonly struct SqlCommand(Database database, sqlite3_stmt statement) : IDisposable
{
    public void Bind(int index, long value) => raw.sqlite3_bind_int64(statement, index, value);

    public void Bind(int index, object? value) =>
        database.Check(
            value switch
            {
                null => raw.sqlite3_bind_null(statement, index),
                int number => raw.sqlite3_bind_int64(statement, index, number),
                long number => raw.sqlite3_bind_int64(statement, index, number),
                string text => raw.sqlite3_bind_text(statement, index, text),
                DateTimeOffset time => raw.sqlite3_bind_int64(statement, index, time.UtcTicks),
                ReadOnlyMemory<byte> bytes => raw.sqlite3_bind_blob(statement, index, bytes.Span),
                _ => throw new ArgumentException($"A {value.GetType()} cannot be stored.", nameof(value)),
            }
        );

    /// <summary>Moves to the next row; false when there is none.</summary>
    public bool Step() =>
        raw.sqlite3_step(statement) switch
        {
            raw.SQLITE_ROW => true,
            raw.SQLITE_DONE => false,
            var code => throw database.Error(code),
        };

    /// <summary>Runs the statement and makes it ready for new values.</summary>
    public void Run()
    {
        Step();
        raw.sqlite3_reset(statement);
    }

    public bool IsNull(int column) => raw.sqlite3_column_type(statement, column) == raw.SQLITE_NULL;

    public int Int(int column) => raw.sqlite3_column_int(statement, column);

    public long Long(int column) => raw.sqlite3_column_int64(statement, column);

    public DateTimeOffset Time(int column) => new(Long(column), TimeSpan.Zero);

    public string Text(int column) => raw.sqlite3_column_text(statement, column).utf8_to_string();

    /// <summary>Valid until the next step.</summary>
    public ReadOnlySpan<byte> Bytes(int column) => raw.sqlite3_column_blob(statement, column);

    public void Dispose()
    {
        raw.sqlite3_reset(statement);
        raw.sqlite3_clear_bindings(statement);
    }
}
