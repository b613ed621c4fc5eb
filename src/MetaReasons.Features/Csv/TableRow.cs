using System.Collections;

namespace MetaReasons.Features.Csv;

/// <summary>
/// One record with named cells, from a file, the pipeline or a directory. Its values are plain .NET ones.
/// </summary>
/// <param name="Place">Where it is, for errors, such as "Line 4" or "Record 3".</param>
internal sealed record TableRow(string Place, IReadOnlyList<string> Headers, IReadOnlyList<object?> Cells)
{
    public bool IsBlank => Cells.All(IsEmpty);

    public static bool IsEmpty(object? cell) =>
        cell is null or DBNull or ICollection { Count: 0 } || (cell is string text && string.IsNullOrWhiteSpace(text));

    /// <summary>The items of a list, or the one value; none for an empty cell.</summary>
    public static IEnumerable<object> ValuesOf(object? cell) =>
        (cell is object?[] many ? many : [cell]).Where(value => !IsEmpty(value))!;

    /// <summary>A header without the spaces and invisible marks that files carry around it.</summary>
    public static string Tidy(string header) => header.Trim().Trim('\uFEFF', '\u200B').Trim().Replace('\u00A0', ' ');
}

/// <summary>An object in a cell, with those of its properties that are text.</summary>
internal sealed record NestedRecord(string Text, TableRow Fields)
{
    public override string ToString() => Text;
}
