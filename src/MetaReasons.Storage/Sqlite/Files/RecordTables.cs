using MetaReasons.Storage.Records;
using Microsoft.Data.Sqlite;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>The tables of a store in SQLite. All have the same three columns, and no index but their key.</summary>
internal sealed class RecordTables(Database database) : IRecordTables
{
    private static readonly Dictionary<Table, Statements> Sql = Enum.GetValues<Table>()
        .ToDictionary(table => table, table => new Statements(CheckedRecords.NameOf(table)));

    public static string CreationScript => string.Concat(Sql.Values.Select(each => each.Create));

    public string? Path => database.Path;

    public T Read<T>(Func<T> read) => database.Use(read);

    // The key asked for goes into the checksum, so that another row in its place fails.
    public StoredRow? Get(Table table, long id) =>
        database.First(Sql[table].Get, ReadRow, id) is { } row ? row with { Id = id } : null;

    public IEnumerable<StoredRow> Scan(Table table, long from) => database.Stream(Sql[table].Scan, ReadRow, from);

    public void Put(Table table, long id, long checksum, ReadOnlyMemory<byte> body) =>
        database.Execute(Sql[table].Put, id, checksum, body.ToArray());

    public void Delete(Table table, long from, long to) => database.Execute(Sql[table].Delete, from, to);

    private static StoredRow ReadRow(SqliteDataReader row) =>
        new(row.GetInt64(0), row.GetInt64(1), row.GetFieldValue<byte[]>(2));

    private sealed class Statements(string table)
    {
        public string Create { get; } =
            $"CREATE TABLE {table} (id INTEGER PRIMARY KEY, checksum INTEGER NOT NULL, body BLOB NOT NULL);";

        public string Get { get; } = $"SELECT id, checksum, body FROM {table} WHERE id = ?1";

        public string Scan { get; } = $"SELECT id, checksum, body FROM {table} WHERE id >= ?1 ORDER BY id";

        public string Put { get; } = $"INSERT OR REPLACE INTO {table} VALUES (?1, ?2, ?3)";

        public string Delete { get; } = $"DELETE FROM {table} WHERE id BETWEEN ?1 AND ?2";
    }
}
