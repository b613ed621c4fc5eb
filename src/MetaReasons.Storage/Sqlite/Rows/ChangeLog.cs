using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs;
using MetaReasons.State.Contents;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>
/// Each small change to a dataset, kept with the state that it led to, so that a process that has one state of a
/// dataset gets to another without reading all its rows. An entry is six integers: +1 or -1, owner, trace, s, p, o.
/// The entries of a change end with a checksum, and a damaged change counts as one that was not logged.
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
        if (ReadChanges(dataset, Math.Min(from, to), Math.Max(from, to)) is not { } changes)
            return null;

        var net = NetEffect(changes, direction: from < to ? 1 : -1);
        Dictionary<Assertor, Graph> WithSign(int sign) =>
            net.Where(each => each.Value == sign)
                .GroupBy(each => each.Key.By, each => each.Key.Statement)
                .ToDictionary(group => group.Key, Graph.Of);

        var removed = WithSign(-1);
        var result = known.Without(by => removed.GetValueOrDefault(by, Graph.Empty));
        foreach (var (by, added) in WithSign(1))
            result = result.Assert(by, added);
        return result;
    }

    /// <summary>For each assertion, +1 if the changes add it, -1 if they remove it, and 0 if they cancel out.</summary>
    /// <param name="direction">-1 to undo the changes.</param>
    private static Dictionary<(Assertor By, Triple Statement), int> NetEffect(IEnumerable<int[]> changes, int direction)
    {
        Dictionary<(Assertor By, Triple Statement), int> net = [];
        foreach (var entry in changes.SelectMany(change => change.Chunk(Width)))
        {
            var assertion = (new Assertor(entry[1], entry[2]), new Triple(entry[3], entry[4], entry[5]));
            CollectionsMarshal.GetValueRefOrAddDefault(net, assertion, out _) += direction * entry[0];
        }
        return net;
    }

    /// <summary>The entries of each change after the first state, up to the last; null if any is missing.</summary>
    private IEnumerable<int[]>? ReadChanges(int dataset, long first, long last)
    {
        var steps = database.Query(
            "SELECT born, change FROM contents WHERE dataset = ? AND born BETWEEN ? AND ? ORDER BY born LIMIT ?",
            row => (Born: row.Long(0), Entries: Checksum.Unwrap<int>(row.Bytes(1), $"{dataset}@{row.Long(0)}")),
            dataset,
            first,
            last,
            MostSteps
        );
        if (steps.Count == 0 || steps[0].Born != first || steps[^1].Born != last)
            return null;
        var later = steps.Skip(1);
        return later.Any(step => step.Entries is null) ? null : later.Select(step => step.Entries!);
    }
}
