using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>
/// Each small change to a dataset, kept with the state that it led to, so that a process that has one state of a
/// dataset gets to another without reading all its rows. An entry is six integers: +1 or -1, owner, trace, s, p, o.
/// The entries of a change are sealed, and a damaged change counts as one that was not logged.
/// </summary>
internal sealed class ChangeLog(Database database)
{
    private const int MostStatements = 10_000;
    private const int MostSteps = 10_000;
    private const int Width = 6;

    /// <summary>Null for a change that is too large to be worth it.</summary>
    public static object? Pack(int dataset, long update, ContentChange change)
    {
        if (change.ByAssertor.Sum(each => each.Added.Count + each.Removed.Count) > MostStatements)
            return null;
        static IEnumerable<int> Entries(int sign, Assertor by, Graph graph) =>
            graph.All().SelectMany(triple => new[] { sign, by.Owner, by.Trace, triple.S, triple.P, triple.O });
        int[] entries =
        [
            .. change.ByAssertor.SelectMany(each =>
                Entries(-1, each.By, each.Removed).Concat(Entries(1, each.By, each.Added))
            ),
        ];
        return Checksum.Wrap<int>(entries, $"{dataset}@{update}");
    }

    /// <summary>
    /// The dataset as update <paramref name="to"/> left it, given how the earlier or later update
    /// <paramref name="from"/> did. Null unless every change between them is logged.
    /// </summary>
    public Assertions? Replay(int dataset, Assertions known, long from, long to)
    {
        if (from == to)
            return known;
        var steps = database.Query(
            "SELECT born, change FROM contents WHERE dataset = ? AND born BETWEEN ? AND ? ORDER BY born LIMIT ?",
            row => (Born: row.Long(0), Entries: Checksum.Unwrap<int>(row.Bytes(1), $"{dataset}@{row.Long(0)}")),
            dataset,
            Math.Min(from, to),
            Math.Max(from, to),
            MostSteps
        );
        if (
            steps.Count == 0
            || steps[0].Born != Math.Min(from, to)
            || steps[^1].Born != Math.Max(from, to)
            || steps.Skip(1).Any(step => step.Entries is null)
        )
            return null;

        Dictionary<(Assertor By, Triple Statement), int> net = [];
        foreach (var entry in steps.Skip(1).SelectMany(step => step.Entries!.Chunk(Width)))
            CollectionsMarshal.GetValueRefOrAddDefault(
                net,
                (new Assertor(entry[1], entry[2]), new Triple(entry[3], entry[4], entry[5])),
                out _
            ) += from < to ? entry[0] : -entry[0];
        Dictionary<Assertor, Graph> Where(int sign) =>
            net.Where(each => each.Value == sign)
                .GroupBy(each => each.Key.By, each => each.Key.Statement)
                .ToDictionary(group => group.Key, Graph.Of);
        var removed = Where(-1);
        return Where(1)
            .Aggregate(known.Without(by => removed.GetValueOrDefault(by, Graph.Empty)), (rest, added) =>
                rest.Assert(added.Key, added.Value)
            );
    }
}
