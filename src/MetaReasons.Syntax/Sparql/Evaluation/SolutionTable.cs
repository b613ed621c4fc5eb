using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// The stored side of a hash join. Its tuples are split by the columns that they bind, and each part is indexed on
/// the columns that it shares with a probing row, so unbound values on either side cost no scan.
/// </summary>
internal sealed class SolutionTable(int[] slots, IEnumerable<int[]> tuples)
{
    private readonly Part[] parts =
    [
        .. tuples
            .GroupBy(tuple => BoundColumns(tuple, slots.Length), Rows.Comparer)
            .Select(part => new Part(part.Key, [.. part], new(Rows.Comparer))),
    ];

    public static SolutionTable Of(int[] slots, IEnumerable<int[]> rows) =>
        new(slots, rows.Select(row => Rows.Pick(row, slots)));

    public IEnumerable<int[]> Join(int[] row) =>
        parts.SelectMany(part => Matches(part, row)).Select(tuple => Rows.With(row, slots, tuple)!);

    /// <summary>True if a tuple agrees with the row and shares a binding with it, which is what MINUS asks.</summary>
    public bool Overlaps(int[] row) => parts.Any(part => Shared(part, row).Length > 0 && Matches(part, row).Any());

    private static int[] BoundColumns(int[] tuple, int width) =>
        [.. Enumerable.Range(0, width).Where(column => tuple[column] != Vocabulary.None)];

    private int[] Shared(Part part, int[] row) =>
        Array.FindAll(part.Columns, column => row[slots[column]] != Vocabulary.None);

    private IEnumerable<int[]> Matches(Part part, int[] row)
    {
        var shared = Shared(part, row);
        if (!part.Indexes.TryGetValue(shared, out var index))
            part.Indexes[shared] = index = part.Tuples.ToLookup(tuple => Rows.Pick(tuple, shared), Rows.Comparer);
        return index[Array.ConvertAll(shared, column => row[slots[column]])];
    }

    private sealed record Part(int[] Columns, int[][] Tuples, Dictionary<int[], ILookup<int[], int[]>> Indexes);
}
