using System.Runtime.InteropServices;
using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Core.Sparql.Values;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>
/// Applies grouping, HAVING, computed columns, ORDER BY, DISTINCT and slicing. The caller picks the projected slots.
/// </summary>
internal static class Modifiers
{
    public static IEnumerable<int[]> Solve(Selection selection, Frame frame)
    {
        frame.Run.Budget.Check();
        if (selection.Limit == 0)
            yield break;
        var skip = selection.Offset;
        var left = selection.Limit;
        foreach (var row in ToSlice(selection, frame))
        {
            frame.Run.Budget.Tick();
            if (skip-- > 0)
                continue;
            yield return row;
            if (--left == 0)
                yield break;
        }
    }

    /// <summary>With a row in doubt, nobody can tell which rows a LIMIT or an OFFSET would leave.</summary>
    private static IEnumerable<int[]> ToSlice(Selection selection, Frame frame)
    {
        if (frame.Run.Failures is not { } failures || !selection.IsSliced)
            return Unsliced(selection, frame);

        List<int[]> rows = [.. frame.Run.Budget.Holding(Unsliced(selection, frame))];
        return failures.HasFailed && !Unsliced(selection, frame.Opposite).SequenceEqual(rows, Rows.Comparer)
            ? throw failures.CannotTell()
            : rows;
    }

    private static IEnumerable<int[]> Unsliced(Selection selection, Frame frame)
    {
        var rows = selection.IsGrouped ? Groups.Of(selection, frame) : Joins.Join(selection.Where, frame.Fixed, frame);
        if (selection.Having.Length > 0)
            rows = rows.Where(row => Expressions.AllHold(selection.Having, row, frame));
        if (selection.Values is { } values)
            rows = rows.SelectMany(row => Joins.Join(values, row, frame));
        if (selection.Computed.Length > 0)
            rows = rows.Select(row => Expressions.Assign(selection.Computed, row, frame)).OfType<int[]>();
        // Only a slice lets the order decide access.
        if (selection.OrderBy.Length > 0 && (frame.Run.Failures is null || selection.IsSliced))
            rows = Sort(selection, rows, frame);
        return selection.Distinct
            ? frame.Run.Budget.Holding(rows.DistinctBy(row => Rows.Pick(row, selection.Projection), Rows.Comparer))
            : rows;
    }

    /// <summary>
    /// A heap gives the first rows without sorting the rest, and lets a timeout pass through unwrapped. Ties keep their
    /// order.
    /// </summary>
    private static IEnumerable<int[]> Sort(Selection selection, IEnumerable<int[]> rows, Frame frame)
    {
        var keys = selection.OrderBy;
        Dictionary<Expression, Value> firstValues = [];
        var heap = new PriorityQueue<int[], (Value?[] Keys, int At)>(
            frame
                .Run.Budget.Holding(rows)
                .Select((row, at) => (row, (Array.ConvertAll(keys, key => Key(key.Expression, row)), at))),
            Comparer<(Value?[] Keys, int At)>.Create(
                (a, b) =>
                {
                    frame.Run.Budget.Tick();
                    for (var i = 0; i < keys.Length; i++)
                    {
                        if (Comparisons.Order(a.Keys[i], b.Keys[i]) is not 0 and var order)
                            return keys[i].Descending ? -order : order;
                    }
                    return a.At - b.At;
                }
            )
        );
        while (heap.TryDequeue(out var row, out _))
            yield return row;

        Value? Key(Expression expression, int[] row)
        {
            var key = Expressions.Evaluate(expression, row, frame);
            if (frame.Run.Failures is { } failures)
            {
                if (
                    key is not null
                    && !firstValues.TryAdd(expression, key)
                    && StrictValues.AreUnordered(firstValues[expression], key)
                )
                    Expressions.Fail("ORDER BY", [firstValues[expression], key], row, frame);
                if (failures.Take() is not null)
                    throw failures.CannotTell();
            }
            frame.Run.Budget.Hold(key?.Kind is ValueKind.Number or null ? 0 : sizeof(char) * key.Text.Length);
            return key;
        }
    }
}
