using System.Text;
using MetaReasons.Engine;
using MetaReasons.Engine.Memory;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Streams;
using nietras.SeparatedValues;

namespace MetaReasons.Features.Csv;

/// <summary>
/// A table as spreadsheets save it. The header is the first row that has the expected columns, under the first
/// delimiter with which one does. So a title above it, or a line "sep=;", is passed over.
/// </summary>
internal sealed class CsvFile
{
    private const int MostTitleRows = 20;

    private readonly string path;
    private readonly string text;

    private CsvFile(string path, string text) => (this.path, this.text) = (path, text);

    public char Delimiter { get; private set; }

    public List<TableRow> Rows { get; } = [];

    /// <param name="isHeader">Tells the header by its cells.</param>
    /// <param name="expected">What the header should have, for the error.</param>
    public static CsvFile Read(
        string path,
        Encoding? encoding,
        char? delimiter,
        Func<string[], bool> isHeader,
        string expected,
        ProgressMonitor monitor
    ) =>
        MemoryUse
            .Reading(path)
            .Run(() =>
            {
                var file = new CsvFile(path, TextOf(path, encoding));
                file.ReadRows(file.FindHeader(delimiter, isHeader, expected), monitor);
                return file;
            });

    private static string TextOf(string path, Encoding? encoding)
    {
        FileErrors.CheckPath(path);
        try
        {
            using var file = InputFile.Open(path);
            if (Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".XLS" or ".XLSM" or ".ODS")
                throw new MrException(ErrorId.MrUnsupported, $"{path} is a workbook. Save its sheet as 'CSV UTF-8'.");
            using var reader = new StreamReader(
                TextDecoding.ToUtf8(file, path, encoding),
                new UTF8Encoding(false, throwOnInvalidBytes: true)
            );

            // Old DOS tools end a file with Ctrl+Z. Line breaks inside cells are made alike, whatever system saved
            // them.
            return WholeText.Read(reader).TrimEnd('\x1A', '\0').Replace("\r\n", "\n").Replace('\r', '\n');
        }
        catch (DecoderFallbackException cause)
        {
            throw new MrException(
                ErrorId.MrInvalidArgument,
                $"{path} is not {encoding?.WebName ?? "UTF-8"}. Name its encoding, such as -Encoding windows-1252.",
                cause
            );
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, path, "read");
        }
    }

    /// <summary>Sets the delimiter. Of those that fit, the one that gives the most columns wins.</summary>
    private RawRow FindHeader(char? given, Func<string[], bool> isHeader, string expected)
    {
        RawRow? HeaderUnder(char delimiter) =>
            RawRows(delimiter)
                .Take(MostTitleRows)
                .FirstOrDefault(row => isHeader([.. row.Cells.Select(cell => TableRow.Tidy(Unquoted(cell)))]));

        var found = (given is { } only ? [only] : ",;\t|".ToCharArray())
            .Select(delimiter => (Delimiter: delimiter, Header: HeaderUnder(delimiter)))
            .Where(each => each.Header is not null)
            .OrderByDescending(each => each.Header!.Cells.Length)
            .FirstOrDefault();
        Delimiter = found.Delimiter;
        var firstLine = text.TrimStart().Split('\n', 2)[0];
        return found.Header
            ?? throw Errors.Invalid(
                firstLine.Length == 0
                    ? $"{path} is empty. Check that it was saved completely."
                    : $"{path} has no header with {expected}. "
                        + $"It starts with '{firstLine[..Math.Min(firstLine.Length, 100)]}'."
            );
    }

    private void ReadRows(RawRow header, ProgressMonitor monitor)
    {
        string[] headers = [.. Values(header).Select(TableRow.Tidy)];
        var width = Array.FindLastIndex(headers, name => name.Length > 0) + 1;
        RawRow? last = null;
        foreach (var row in RawRows(Delimiter).SkipWhile(row => row.Line <= header.Line))
        {
            monitor.ThrowIfCancelled();
            var cells = Values(row);
            if (cells.All(string.IsNullOrWhiteSpace) || cells.Select(TableRow.Tidy).SequenceEqual(headers))
                continue;
            if (cells.Skip(width).Any(cell => !string.IsNullOrWhiteSpace(cell)))
                throw Error(
                    row,
                    width,
                    $"The row has more cells than the header. Put quotes around a cell that holds '{Delimiter}'."
                );
            Array.Resize(ref cells, width);
            Rows.Add(
                new TableRow($"Line {row.Line}", width == headers.Length ? headers : headers = headers[..width], cells)
            );
            last = row;
        }
        if (last?.Cells.Length < width && !text.EndsWith('\n'))
            throw Error(
                last!,
                last!.Cells.Length,
                "The file ends in the middle of a row. Check that it was saved completely."
            );
    }

    private string[] Values(RawRow row)
    {
        for (var column = 0; column < row.Cells.Length; column++)
        {
            var cell = row.Cells[column].AsSpan().Trim();
            var isSound = cell is ['"', ..]
                ? cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"")
                : !cell.ContainsAny(Delimiter, '\n');
            if (!isSound)
                throw Error(
                    row,
                    column,
                    "A quote is not closed, or the file is cut short. Inside a quoted cell, double each quote."
                );
        }
        return Array.ConvertAll(row.Cells, Unquoted);
    }

    private static string Unquoted(string cell) =>
        cell.Trim() is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"") : cell;

    /// <summary>The rows with their quotes still on, since the library would mend a stray one in silence.</summary>
    private IEnumerable<RawRow> RawRows(char delimiter)
    {
        using var reader = new SepReaderOptions(new Sep(delimiter))
        {
            HasHeader = false,
            DisableColCountCheck = true,
        }.FromText(text);
        var line = 1;
        while (Next(reader) is { } cells)
        {
            yield return new RawRow(line, cells);
            line += 1 + cells.Sum(cell => cell.AsSpan().Count('\n'));
        }
    }

    private string[]? Next(SepReader reader)
    {
        try
        {
            if (!reader.MoveNext())
                return null;
        }
        catch (NotSupportedException cause)
        {
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"{path} has a row of more than 16 million characters. Look for a quote that is not closed.",
                cause
            );
        }
        var row = reader.Current;
        var cells = new string[row.ColCount];
        for (var column = 0; column < cells.Length; column++)
            cells[column] = row[column].ToString();
        return cells;
    }

    private MrSyntaxException Error(RawRow row, int column, string problem) => new(path, row.Line, column + 1, problem);

    private sealed record RawRow(int Line, string[] Cells);
}
