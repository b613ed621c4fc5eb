using System.Runtime.InteropServices;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>Applies GROUP BY and the aggregates.</summary>
internal static class Groups
{
    /// <summary>A row for each group. The aggregates of a group that has a row in doubt are in doubt too.</summary>
    public static IEnumerable<int[]> Of(Selection selection, Frame frame)
    {
        var groups = Accumulate(selection, frame);
        var failures = frame.Run.Failures;
        var opposite = failures is { HasFailed: true } ? Accumulate(selection, frame.Opposite) : groups;
        int[] slots =
        [
            .. selection.GroupBy.Select(key => key.Slot),
            .. selection.Aggregates.Select(aggregate => aggregate.Slot),
        ];

        foreach (var (key, group) in groups)
        {
            var isDecided = opposite.TryGetValue(key, out var other) && other.Size == group.Size;
            var results = group.Aggregates.Select(each =>
                isDecided ? each.ResultId(frame.Run) : FailureLog.MarkerOf(Failure.Undecided)
            );
            if (Rows.With(frame.Fixed, slots, [.. key, .. results]) is { } row)
                yield return row;
        }
    }

    private static Dictionary<int[], Group> Accumulate(Selection selection, Frame frame)
    {
        Dictionary<int[], Group> groups = new(Rows.Comparer);
        if (selection.GroupBy.Length == 0)
            groups[[]] = Start(selection, frame);

        // A row whose key fails could belong to any group, so it is kept to be found below.
        foreach (var row in Joins.Join(selection.Where, frame.Fixed, frame))
        {
            frame.Run.Budget.Tick();
            var keyed = Expressions.Assign(selection.GroupBy, row, frame.KeepsDoubtful ? frame : frame.Opposite);
            if (keyed is null)
                continue;

            var key = Array.ConvertAll(selection.GroupBy, part => keyed[part.Slot]);
            var group = CollectionsMarshal.GetValueRefOrAddDefault(groups, key, out _) ??= Start(selection, frame);
            if (frame.Run.Failures is { } failures && key.Any(FailureLog.IsMarker))
                throw failures.UndecidableError();
            group.Size++;
            foreach (var accumulator in group.Aggregates)
                accumulator.Add(keyed, frame);
        }
        return groups;
    }

    private static Group Start(Selection selection, Frame frame)
    {
        frame.Run.Budget.Hold(selection.GroupBy.Length * sizeof(int) + selection.Aggregates.Length * Accumulator.Bytes);
        return new Group(Array.ConvertAll(selection.Aggregates, aggregate => new Accumulator(aggregate)));
    }

    private sealed record Group(Accumulator[] Aggregates)
    {
        public long Size { get; set; }
    }
}
