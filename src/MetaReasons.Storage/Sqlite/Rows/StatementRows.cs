using System.Collections.Immutable;
using System.Globalization;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>
/// Assertions in the file: a row for each life of a statement under one owner and trace, and a summary row for each
/// state of a dataset.
/// </summary>
internal sealed class StatementRows(Database database, ChangeLog changes, Action<long> requireEpoch)
{
    /// <summary>Rows in one INSERT. A statement for each row would take three times as long.</summary>
    private const int Batch = 128;

    /// <summary>
    /// An INSERT has five parameters that all its rows share, and then one for the subject and object of each.
    /// </summary>
    private const int FirstPairParameter = 6;

    private static readonly string InsertOne = InsertSql(1);
    private static readonly string InsertBatch = InsertSql(Batch);

    /// <summary>
    /// Brings the contents of update <paramref name="since"/> up to the latest, loading none of them.
    /// </summary>
    public ImmutableDictionary<int, Content> Advance(
        ImmutableDictionary<int, Content> contents,
        long since,
        long epoch
    ) =>
        contents.SetItems(
            database.Query(
                "SELECT dataset, born, asserted, assertors FROM contents WHERE died IS NULL AND born > ?",
                row => ReadContent(row, epoch, contents),
                since
            )
        );

    public ImmutableDictionary<int, Content> At(long update, long epoch, ImmutableDictionary<int, Content> near) =>
        database
            .Query(
                """
                SELECT dataset, born, asserted, assertors FROM contents
                WHERE born <= ?1 AND (died IS NULL OR died > ?1)
                """,
                row => ReadContent(row, epoch, near),
                update
            )
            .ToImmutableDictionary();

    /// <summary>
    /// The lives of a dataset's statements that match a pattern, as they were known after update
    /// <paramref name="latest"/>.
    /// </summary>
    public List<AssertionLife> Lives(int dataset, Triple pattern, long latest)
    {
        var assertors = database
            .Query(
                "SELECT DISTINCT assertors FROM contents WHERE dataset = ?",
                row => ParseAssertors(row.Text(0)),
                dataset
            )
            .SelectMany(ids => ids)
            .Distinct();
        static string Test(string column, int id, int parameter) =>
            id == Vocabulary.None ? $"?{parameter} = 0" : $"{column} = ?{parameter}";
        AssertionLife ReadLife(SqlCommand row, int owner)
        {
            var statement = new Triple(row.Int(0), row.Int(1), row.Int(2));
            long? died = row.IsNull(4) || row.Long(4) > latest ? null : row.Long(4);
            return new AssertionLife(statement, owner, Born: row.Long(3), died);
        }

        var sql = $"""
            SELECT s, p, o, born, died FROM statements WHERE dataset = ?1 AND owner = ?2 AND trace = ?7
            AND born <= ?3 AND {Test("s", pattern.S, 4)} AND {Test("p", pattern.P, 5)} AND {Test("o", pattern.O, 6)}
            """;
        List<AssertionLife> lives = [];
        foreach (var by in assertors)
        {
            object?[] arguments = [dataset, by.Owner, latest, pattern.S, pattern.P, pattern.O, by.Trace];
            lives.AddRange(database.Query(sql, row => ReadLife(row, by.Owner), arguments));
        }
        return lives;
    }

    public void Save(int dataset, ContentChange change, long update, ProgressMonitor monitor)
    {
        foreach (var (by, added, removed) in change.ByAssertor)
        {
            MarkDead(dataset, by, removed, update, monitor);
            foreach (var p in added.Predicates)
                Insert([dataset, by.Owner, by.Trace, p, update], added[p].BySubject, monitor);
        }
        database.Execute("UPDATE contents SET died = ? WHERE dataset = ? AND +died IS NULL", update, dataset);
        database.Execute(
            "INSERT INTO contents VALUES (?, ?, NULL, ?, ?, ?)",
            dataset,
            update,
            change.After.Count,
            string.Join(' ', change.After.Assertors.Select(by => $"{by.Owner}:{by.Trace}")),
            ChangeLog.Pack(dataset, update, change)
        );
    }

    /// <param name="near">
    /// Other states of the datasets, from which this one may be reached by the logged changes.
    /// </param>
    private KeyValuePair<int, Content> ReadContent(SqlCommand row, long epoch, ImmutableDictionary<int, Content> near)
    {
        var dataset = row.Int(0);
        var born = row.Long(1);
        var assertors = ParseAssertors(row.Text(3));

        Assertions LoadAll(Content? origin, ProgressMonitor monitor)
        {
            requireEpoch(epoch);
            if (origin is { ChangedAt: { } then, Loaded: { } known })
            {
                if (changes.Replay(dataset, known, then, born) is { } replayed)
                    return replayed;
            }
            return new Assertions(assertors.ToImmutableDictionary(by => by, by => Load(dataset, by, born, monitor)));
        }

        var content = new Content(
            count: row.Long(2),
            assertors,
            near.GetValueOrDefault(dataset),
            load: (origin, monitor) => database.Use(() => LoadAll(origin, monitor))
        );
        content.ChangedAt = born;
        return KeyValuePair.Create(dataset, content);
    }

    /// <summary>Reads a list such as <c>3:0 5:17</c>, of owners with their traces.</summary>
    private static Assertor[] ParseAssertors(string text) =>
        [
            .. text.Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries)
                .Select(id => int.Parse(id, CultureInfo.InvariantCulture))
                .Chunk(2)
                .Select(ids => new Assertor(ids[0], ids[1])),
        ];

    private Graph Load(int dataset, Assertor by, long at, ProgressMonitor monitor)
    {
        using var rows = database.Prepare(
            """
            SELECT p, s << 32 | o FROM statements
            WHERE dataset = ? AND owner = ? AND trace = ? AND born <= ?4 AND (died IS NULL OR died > ?4)
            """,
            dataset,
            by.Owner,
            by.Trace,
            at
        );
        var builder = new GraphBuilder();
        for (var count = 0; rows.Step(); count++)
        {
            if (count % 65_536 == 0)
                monitor.ThrowIfCancelled();
            builder.PairsOf(rows.Int(0)).Add(rows.Long(1));
        }
        return builder.Build();
    }

    private void MarkDead(int dataset, Assertor by, Graph removed, long update, ProgressMonitor monitor)
    {
        using var command = database.Prepare(
            """
            UPDATE statements SET died = ?
            WHERE dataset = ? AND owner = ? AND trace = ? AND p = ? AND s = ? AND o = ? AND died IS NULL
            """,
            update,
            dataset,
            by.Owner,
            by.Trace
        );
        foreach (var (s, p, o) in removed.All())
        {
            monitor.ThrowIfCancelled();
            command.Bind(5, p);
            command.Bind(6, s);
            command.Bind(7, o);
            command.Run();
        }
    }

    private void Insert(object?[] shared, ReadOnlySpan<long> pairs, ProgressMonitor monitor)
    {
        foreach (var (sql, size) in (ReadOnlySpan<(string, int)>)[(InsertBatch, Batch), (InsertOne, 1)])
        {
            if (pairs.Length < size)
                continue;
            using var insert = database.Prepare(sql, shared);
            for (; pairs.Length >= size; pairs = pairs[size..])
            {
                monitor.ThrowIfCancelled();
                for (var i = 0; i < size; i++)
                    insert.Bind(FirstPairParameter + i, pairs[i]);
                insert.Run();
            }
        }
    }

    private static string InsertSql(int rows)
    {
        static string Row(int pair) => $"(?1, ?2, ?3, ?4, ?{pair} >> 32, ?{pair} & 4294967295, ?5, NULL)";

        var values = Enumerable.Range(FirstPairParameter, rows).Select(Row);
        return "INSERT OR FAIL INTO statements VALUES " + string.Join(", ", values);
    }
}
