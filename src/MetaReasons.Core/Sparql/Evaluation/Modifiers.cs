using System.Runtime.InteropServices;
using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Core.Sparql.Values;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>Applies grouping, HAVING, computed columns, ORDER BY, DISTINCT and slicing. The caller picks the projected slots.</summary>
internal static class Modifiers
{
    public static IEnumerable<int[]> Solve(Selection selection, Frame frame)
    {
        frame.Run.Budget.Check();
        if (selection.Limit == 0)
            yield break;
        var (skip, left) = (selection.Offset, selection.Limit);
        foreach (var row in Unsliced(selection, frame))
        {
            frame.Run.Budget.Tick();
            if (skip-- > 0)
                continue;
            yield return row;
            if (--left == 0)
                yield break;
        }
    }

    private static IEnumerable<int[]> Unsliced(Selection selection, Frame frame)
    {
        var rows = Joins.Join(selection.Where, frame.Fixed, frame);
        if (selection.IsGrouped)
            rows = Group(selection, rows, frame);
        if (selection.Having.Length > 0)
            rows = rows.Where(row => Expressions.AllHold(selection.Having, row, frame));
        if (selection.Values is { } values)
            rows = rows.SelectMany(row => Joins.Join(values, row, frame));
        if (selection.Computed.Length > 0)
            rows = rows.Select(row => Expressions.Assign(selection.Computed, row, frame)).OfType<int[]>();
        if (selection.OrderBy.Length > 0)
            rows = Sort(selection, rows, frame);
        return selection.Distinct ? frame.Run.Budget.Holding(rows.DistinctBy(row => Rows.Pick(row, selection.Projection), Rows.Comparer)) : rows;
    }

    private static IEnumerable<int[]> Group(Selection selection, IEnumerable<int[]> rows, Frame frame)
    {
        Dictionary<int[], Accumulator[]> groups = new(Rows.Comparer);
        if (selection.GroupBy.Length == 0)
            groups[[]] = Start();
        foreach (var row in rows)
        {
            frame.Run.Budget.Tick();
            if (Expressions.Assign(selection.GroupBy, row, frame) is not { } keyed)
                continue;
            var key = Array.ConvertAll(selection.GroupBy, part => keyed[part.Slot]);
            foreach (var accumulator in CollectionsMarshal.GetValueRefOrAddDefault(groups, key, out _) ??= Start())
                accumulator.Add(keyed, frame);
        }
        int[] slots = [.. selection.GroupBy.Select(key => key.Slot), .. selection.Aggregates.Select(aggregate => aggregate.Slot)];
        return groups.Select(group => Rows.With(frame.Fixed, slots, [.. group.Key, .. group.Value.Select(each => frame.Run.Id(each.Result))])).OfType<int[]>();

        Accumulator[] Start()
        {
            frame.Run.Budget.Hold(selection.GroupBy.Length * sizeof(int) + selection.Aggregates.Length * Accumulator.Bytes);
            return Array.ConvertAll(selection.Aggregates, aggregate => new Accumulator(aggregate));
        }
    }

    /// <summary>A heap gives the first rows without sorting the rest, and lets a timeout pass through unwrapped. Ties keep their order.</summary>
    private static IEnumerable<int[]> Sort(Selection selection, IEnumerable<int[]> rows, Frame frame)
    {
        var keys = selection.OrderBy;
        var heap = new PriorityQueue<int[], (Value?[] Keys, int At)>(
            frame.Run.Budget.Holding(rows).Select((row, at) => (row, (Array.ConvertAll(keys, key => Kept(Expressions.Evaluate(key.Expression, row, frame))), at))),
            Comparer<(Value?[] Keys, int At)>.Create((a, b) =>
            {
                frame.Run.Budget.Tick();
                for (var i = 0; i < keys.Length; i++)
                {
                    if (Comparisons.Order(a.Keys[i], b.Keys[i]) is not 0 and var order)
                        return keys[i].Descending ? -order : order;
                }
                return a.At - b.At;
            }));
        while (heap.TryDequeue(out var row, out _))
            yield return row;

        Value? Kept(Value? key)
        {
            frame.Run.Budget.Hold(key?.Kind is ValueKind.Number or null ? 0 : sizeof(char) * key.Text.Length);
            return key;
        }
    }
}
