using MetaReasons.State.Backend;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Postgres;

/// <summary>
/// The tables of one store. Beside those of records, mr_store has one row, which writers lock, and mr_commits has a
/// random id for each commit.
/// </summary>
internal sealed class PostgresSchema(PostgresAddress address)
{
    public const int FormatVersion = 2;

    private readonly string quoted = $"\"{address.Schema}\"";

    public string Name => address.Name;

    public string Store => $"{quoted}.mr_store";

    public string Commits => $"{quoted}.mr_commits";

    public IEnumerable<string> RecordTables => Enum.GetValues<Table>().Select(table => this[table]);

    public string this[Table table] => $"{quoted}.mr_{CheckedRecords.NameOf(table)}";

    public void Create(SqlSession session)
    {
        // Even with IF NOT EXISTS, it would take the right to make schemas.
        if (
            !session.One(
                "SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = $1)",
                row => row.GetBoolean(0),
                address.Schema
            )
        )
            session.Execute($"CREATE SCHEMA {quoted}");
        session.Execute($"CREATE TABLE {Store} AS SELECT {FormatVersion} AS format");
        session.Execute($"CREATE TABLE {Commits} (number bigint PRIMARY KEY, id uuid NOT NULL)");
        foreach (var table in RecordTables)
        {
            session.Execute(
                $"CREATE TABLE {table} (id bigint PRIMARY KEY, checksum bigint NOT NULL, body bytea NOT NULL)"
            );

            // Bodies are packed already, and the planner's samples of them would outlast an erasure.
            session.Execute($"ALTER TABLE {table} ALTER body SET STORAGE EXTERNAL, ALTER body SET STATISTICS 0");
        }
    }

    public bool IsOwnedBy(SqlSession session) =>
        session.One(
            "SELECT pg_has_role(relowner, 'USAGE') FROM pg_class WHERE oid = $1::regclass",
            row => row.GetBoolean(0),
            Store
        );

    /// <summary>Throws unless a store of our format is here. Returns whether the session may write to it.</summary>
    public bool Check(SqlSession session)
    {
        var (format, canWrite) = session.One(
            "SELECT min(format), has_table_privilege($1, 'UPDATE') "
                + $"AND NOT current_setting('transaction_read_only')::boolean FROM {Store}",
            row => (row.IsDBNull(0) ? 0 : row.GetInt32(0), row.GetBoolean(1)),
            Store
        );
        if (format > FormatVersion)
            throw new MrException(
                ErrorId.MrStoreFormat,
                $"'{Name}' has format {format}, and this version of MetaReasons reads formats up to "
                    + $"{FormatVersion}. Install a newer MetaReasons."
            );
        return format == FormatVersion ? canWrite : throw StoreErrors.NotAStore(Name);
    }
}
