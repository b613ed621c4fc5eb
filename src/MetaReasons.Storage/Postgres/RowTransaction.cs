using System.Runtime.InteropServices;
using MetaReasons.Storage.Records;
using Npgsql;

namespace MetaReasons.Storage.Postgres;

/// <summary>
/// The rows of a store within one transaction. A round trip for each would be too slow, so writes are sent together,
/// and after a few reads of a table each brings the small rows around it.
/// </summary>
internal sealed class RowTransaction(SqlSession session, PostgresSchema schema) : IDisposable
{
    private const int MostBytes = 16 << 20;
    private const int BytesOfRow = 100;
    private const int PageRows = 512;
    private const int SmallRow = 4096;
    private const int ReadsBeforePaging = 8;

    /// <summary>Below this, one INSERT is quicker than COPY.</summary>
    private const int BulkBytes = 1 << 16;

    /// <summary>Null stands for a deletion.</summary>
    private readonly Dictionary<(Table Table, long Id), StoredRow?> unsent = [];
    private readonly Dictionary<(Table Table, long Id), StoredRow> known = [];
    private readonly HashSet<(Table Table, long First)> pages = [];
    private readonly Dictionary<Table, int> reads = [];
    private long unsentBytes;
    private long knownBytes;

    public SqlSession Session => session;

    public void Remember(Table table, StoredRow row)
    {
        known[(table, row.Id)] = row;
        knownBytes += BytesOfRow + row.Body.Length;
    }

    public StoredRow? Get(Table table, long id)
    {
        if (unsent.TryGetValue((table, id), out var written))
            return written;
        if (
            !known.ContainsKey((table, id))
            && ++CollectionsMarshal.GetValueRefOrAddDefault(reads, table, out _) > ReadsBeforePaging
        )
            ReadPage(table, id);
        if (known.TryGetValue((table, id), out var row))
            return row;
        return session.Query($"SELECT * FROM {schema[table]} WHERE id = $1", ReadRow, id) is [var found] ? found : null;
    }

    /// <summary>It holds no reader open, so other rows can be read and written on the way.</summary>
    public IEnumerable<StoredRow> Scan(Table table, long from)
    {
        const int MostRows = 4096;
        var sql =
            "SELECT id, checksum, body FROM (SELECT *, sum(length(body)) OVER (ORDER BY id) - length(body) AS before "
            + $"FROM (SELECT * FROM {schema[table]} WHERE id >= $1 ORDER BY id LIMIT {MostRows}) next) counted "
            + $"WHERE before < {MostBytes} ORDER BY id";
        Flush();
        while (true)
        {
            var rows = session.Query(sql, ReadRow, from);
            foreach (var row in rows)
                yield return row;
            var isLast = rows.Count < MostRows && rows.Sum(row => (long)row.Body.Length) < MostBytes;
            if (isLast || rows[^1].Id == long.MaxValue)
                yield break;
            from = rows[^1].Id + 1;
        }
    }

    public void Put(Table table, StoredRow row) => Queue(table, row.Id, row);

    public void Delete(Table table, long from, long to)
    {
        if (from == to)
        {
            Queue(table, from, null);
            return;
        }
        Flush();
        Forget();
        session.Execute($"DELETE FROM {schema[table]} WHERE id BETWEEN $1 AND $2", from, to);
    }

    public void Flush()
    {
        foreach (var changes in unsent.GroupBy(change => change.Key.Table))
        {
            var table = schema[changes.Key];
            var rows = changes.Select(change => change.Value).OfType<StoredRow>().ToList();
            var isBulk = rows.Sum(row => (long)BytesOfRow + row.Body.Length) > BulkBytes;
            long[] gone = [.. changes.Where(change => isBulk || change.Value is null).Select(change => change.Key.Id)];
            if (gone.Length > 0)
                session.Execute($"DELETE FROM {table} WHERE id = ANY ($1)", gone);
            if (isBulk)
                session.Copy(table, rows);
            else if (rows.Count > 0)
                Upsert(table, rows);
        }
        unsent.Clear();
        unsentBytes = 0;
    }

    public void Dispose() => session.Dispose();

    private static StoredRow ReadRow(NpgsqlDataReader row) =>
        new(row.GetInt64(0), row.GetInt64(1), row.GetFieldValue<byte[]>(2));

    private void Upsert(string table, List<StoredRow> rows) =>
        session.Execute(
            $"INSERT INTO {table} SELECT * FROM unnest($1, $2, $3) "
                + "ON CONFLICT (id) DO UPDATE SET checksum = excluded.checksum, body = excluded.body",
            rows.Select(row => row.Id).ToArray(),
            rows.Select(row => row.Checksum).ToArray(),
            rows.Select(row => row.Body).ToArray()
        );

    private void Queue(Table table, long id, StoredRow? row)
    {
        known.Remove((table, id));
        unsent[(table, id)] = row;
        unsentBytes += BytesOfRow + (row?.Body.Length ?? 0);
        if (unsentBytes > MostBytes)
            Flush();
    }

    private void ReadPage(Table table, long id)
    {
        if (knownBytes > 4 * MostBytes)
            Forget();

        // The keys of blocks are hashes, which have no neighbours.
        var first = id & -PageRows;
        if (table == Table.Blocks || !pages.Add((table, first)))
            return;
        var sql = $"SELECT * FROM {schema[table]} WHERE id BETWEEN $1 AND $2 AND length(body) <= {SmallRow}";
        foreach (var row in session.Query(sql, ReadRow, first, first + PageRows - 1))
        {
            if (!unsent.ContainsKey((table, row.Id)))
                Remember(table, row);
        }
    }

    private void Forget()
    {
        known.Clear();
        pages.Clear();
        knownBytes = 0;
    }
}
