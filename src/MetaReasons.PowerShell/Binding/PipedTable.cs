using System.Collections;
using System.Data;
using System.Management.Automation;
using MetaReasons.Features.Csv;

namespace MetaReasons.PowerShell.Binding;

/// <summary>Turns piped objects into rows of plain values, which can be read off the pipeline thread.</summary>
internal static class PipedTable
{
    /// <summary>What remoting adds to an object, and is not its data.</summary>
    private static readonly string[] RemotingFields =
    [
        "PSComputerName",
        "RunspaceId",
        "PSShowComputerName",
        "PSSourceJobInstanceId",
    ];

    /// <param name="previous">A row whose headers this one shares if they are the same.</param>
    public static TableRow RowOf(PSObject record, int number, Func<string, bool> reads, TableRow? previous)
    {
        var all = record.BaseObject is DataRow data
            ? data
                .Table.Columns.Cast<DataColumn>()
                .Select(column => new PSNoteProperty(column.ColumnName, data[column]))
            : RecordFields.Of(record).Where(field => !RemotingFields.Contains(field.Name));
        var fields = all.ToList();
        var headers = fields.ConvertAll(field =>
            Headers.IsUnnamed(field.Name) && CellValue.IsEmpty(field.Value) ? "" : TableRow.Tidy(field.Name)
        );
        object?[] cells = [.. fields.Select(field => reads(field.Name) ? Plain(field.Value) : null)];
        return new TableRow(
            $"Record {number}",
            previous?.Headers.SequenceEqual(headers) == true ? previous.Headers : headers,
            cells
        );
    }

    /// <summary>A list becomes an array, and an object with properties a row of its own.</summary>
    private static object? Plain(object? value, bool isNested = false) =>
        CellValue.Unwrap(value) switch
        {
            null => null,
            (string or ValueType or byte[] or Term or Uri or DBNull) and var plain => plain,
            _ when Revived.TermOf(value) is { } term => term,
            IEnumerable items and not IDictionary when !isNested => items
                .Cast<object?>()
                .Select(item => Plain(item, isNested: true))
                .ToArray(),
            var other => NestedRow(PSObject.AsPSObject(other)),
        };

    /// <summary>
    /// It has the texts of the object, and those of a dictionary in it, where Microsoft Graph keeps most.
    /// </summary>
    private static NestedRecord NestedRow(PSObject record)
    {
        var fields = RecordFields
            .Of(record)
            .SelectMany(field =>
                CellValue.Unwrap(field.Value) is IDictionary inner
                    ? RecordFields.Of(PSObject.AsPSObject(inner))
                    : [field]
            )
            .Where(field => CellValue.Unwrap(field.Value) is string or Guid)
            .ToList();
        return new NestedRecord(
            $"{record}",
            new TableRow(
                "",
                fields.ConvertAll(field => field.Name),
                fields.ConvertAll(field => CellValue.Unwrap(field.Value))
            )
        );
    }
}
