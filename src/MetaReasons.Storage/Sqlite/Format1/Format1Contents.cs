using System.Globalization;
using System.Runtime.InteropServices;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Sqlite.Files;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MetaReasons.Storage.Sqlite.Format1;

/// <summary>What one update did to one dataset, gathered from the rows of a store of format 1.</summary>
internal sealed class Format1Contents(int dataset)
{
    private readonly Dictionary<(bool IsAdded, Assertor By, int Predicate), List<long>> pairs = [];

    public int Dataset => dataset;

    public ContentSummary Summary { get; private set; } = ContentSummary.Empty;

    public IEnumerable<Run> Runs =>
        from each in pairs
        orderby each.Key.IsAdded, each.Key.By.Owner, each.Key.By.Trace, each.Key.Predicate
        select new Run(each.Key.IsAdded, each.Key.By, each.Key.Predicate, each.Value.ToArray());

    /// <summary>All changes, by their update.</summary>
    public static ILookup<long, Format1Contents> Read(Database old, int termCount, ProgressMonitor monitor)
    {
        Dictionary<(long Update, int Dataset), Format1Contents> changes = [];
        Format1Contents ChangeOf(long update, int id) =>
            CollectionsMarshal.GetValueRefOrAddDefault(changes, (update, id), out _) ??= new(id);

        foreach (
            var (update, id, summary) in old.Stream(
                "SELECT born, dataset, asserted, assertors FROM contents",
                ReadState
            )
        )
            ChangeOf(update, id).Summary = summary;

        // In the order of the table's key, so that the pairs of each run ascend.
        const string Sql = """
            SELECT dataset, owner, trace, s, p, o, born, coalesce(died, -1) FROM statements
            ORDER BY dataset, owner, trace, p, s, o, born
            """;
        bool IsTerm(int id) => id > 0 && id < termCount;
        foreach (var life in old.Stream(Sql, ReadLife))
        {
            monitor.ThrowIfCancelled();
            if (!IsTerm(life.Statement.S) || !IsTerm(life.Statement.P) || !IsTerm(life.Statement.O))
                throw StoreErrors.Damaged(old.Path, "a statement has a term that does not exist");
            ChangeOf(life.Born, life.Dataset).Add(isAdded: true, life);
            if (life.Died >= 0)
                ChangeOf(life.Died, life.Dataset).Add(isAdded: false, life);
        }
        return changes.OrderBy(each => each.Key.Dataset).ToLookup(each => each.Key.Update, each => each.Value);
    }

    /// <summary>The assertors are a list such as <c>3:0 5:17</c>, of owners with their traces.</summary>
    private static (long Update, int Dataset, ContentSummary Summary) ReadState(SqliteDataReader row)
    {
        var assertors = row.GetString(3)
            .Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries)
            .Select(id => int.Parse(id, CultureInfo.InvariantCulture))
            .Chunk(2)
            .Select(ids => ids is [var owner, var trace] ? new Assertor(owner, trace) : throw new FormatException());
        return (row.GetInt64(0), row.GetInt32(1), new ContentSummary(row.GetInt64(2), [.. assertors]));
    }

    // Through the handle: a store has millions of these rows, and the library checks each column's type first.
    private static Life ReadLife(SqliteDataReader row)
    {
        var handle = row.Handle;
        int Int(int column) => raw.sqlite3_column_int(handle, column);

        return new Life(
            Int(0),
            new Assertor(Int(1), Int(2)),
            new Triple(Int(3), Int(4), Int(5)),
            raw.sqlite3_column_int64(handle, 6),
            raw.sqlite3_column_int64(handle, 7)
        );
    }

    private void Add(bool isAdded, Life life)
    {
        var (s, p, o) = life.Statement;
        (CollectionsMarshal.GetValueRefOrAddDefault(pairs, (isAdded, life.By, p), out _) ??= []).Add(Pair.Of(s, o));
    }

    /// <param name="Died">-1 while it is alive.</param>
    private readonly record struct Life(int Dataset, Assertor By, Triple Statement, long Born, long Died);
}
