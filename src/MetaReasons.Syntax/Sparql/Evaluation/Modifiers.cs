using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Syntax.Sparql.Evaluation;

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

    /// <summary>
    /// The rows before LIMIT and OFFSET. A query that decides access fails here if a row is in doubt, since nobody can
    /// then tell which rows they would leave.
    /// </summary>
    private static IEnumerable<int[]> ToSlice(Selection selection, Frame frame)
    {
        if (frame.Run.Failures is not { } failures || !selection.IsSliced)
            return Unsliced(selection, frame);

        List<int[]> rows = [.. frame.Run.Budget.Holding(Unsliced(selection, frame))];
        if (failures.HasFailed && !Unsliced(selection, frame.Opposite).SequenceEqual(rows, Rows.Comparer))
            throw failures.UndecidableError();
        return rows;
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
        if (selection.Distinct)
            rows = frame.Run.Budget.Holding(
                rows.DistinctBy(row => Rows.Pick(row, selection.Projection), Rows.Comparer)
            );
        return rows;
    }

    /// <summary>
    /// Applies ORDER BY, and keeps tied rows in their order. A heap gives the first rows without sorting the rest, and
    /// lets a timeout pass through unwrapped.
    /// </summary>
    private static IEnumerable<int[]> Sort(Selection selection, IEnumerable<int[]> rows, Frame frame)
    {
        var keys = selection.OrderBy;
        Dictionary<Expression, Value> firstValues = [];
        var entries = frame
            .Run.Budget.Holding(rows)
            .Select((row, at) => (row, (Array.ConvertAll(keys, key => Key(key.Expression, row)), at)));
        var heap = new PriorityQueue<int[], (Value?[] Keys, int At)>(
            entries,
            Comparer<(Value?[], int)>.Create(Compare)
        );
        while (heap.TryDequeue(out var row, out _))
            yield return row;

        int Compare((Value?[] Keys, int At) a, (Value?[] Keys, int At) b)
        {
            frame.Run.Budget.Tick();
            for (var i = 0; i < keys.Length; i++)
            {
                var order = Comparisons.Order(a.Keys[i], b.Keys[i]);
                if (order != 0)
                    return keys[i].Descending ? -order : order;
            }
            return a.At - b.At;
        }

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
                    throw failures.UndecidableError();
            }
            frame.Run.Budget.Hold(key?.Kind is ValueKind.Number or null ? 0 : sizeof(char) * key.Text.Length);
            return key;
        }
    }
}
