using System.Text;
using System.Text.RegularExpressions;
using MetaReasons.Features.Queries;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Server.Results;

/// <summary>
/// The SPARQL 1.1 Query Results CSV and TSV Formats. They have no form for ASK, whose answer becomes a table of one
/// cell.
/// </summary>
internal static partial class TextResults
{
    public static void WriteCsv(Stream stream, QueryResult result) =>
        Write(stream, result, "", ","u8, "\r\n"u8, (writer, term) =>
            writer.Raw(Encoding.UTF8.GetBytes(Quote(term.Value)))
        );

    /// <summary>CSV in which nothing is a formula, with the byte-order mark that Excel needs to read UTF-8.</summary>
    public static void WriteForSpreadsheet(Stream stream, QueryResult result)
    {
        stream.Write(Encoding.UTF8.Preamble);
        Write(stream, result, "", ","u8, "\r\n"u8, (writer, term) =>
            writer.Raw(Encoding.UTF8.GetBytes(Quote(Inert(term.Value))))
        );
    }

    public static void WriteTsv(Stream stream, QueryResult result) =>
        Write(stream, result, "?", "\t"u8, "\n"u8, (writer, term) => writer.Term(term));

    /// <summary>Where semicolons or tabs divide columns, a cell can also start inside the text.</summary>
    private static string Inert(string text) => Number().IsMatch(text) ? text : FormulaStart().Replace(text, "$1'$2");

    [GeneratedRegex(@"\A[+-]?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?\z")]
    private static partial Regex Number();

    [GeneratedRegex("(\\A|[;\t\r\n])([\\p{Zs}\"]*[-+=@\uFF0D\uFF0B\uFF1D\uFF20])")]
    private static partial Regex FormulaStart();

    private static string Quote(string text) =>
        text.AsSpan().ContainsAny("\",\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;

    private static void Write(
        Stream stream,
        QueryResult result,
        string mark,
        ReadOnlySpan<byte> separator,
        ReadOnlySpan<byte> newLine,
        Action<TermWriter, Term> cell
    )
    {
        var rows =
            result as QueryResult.Rows
            ?? new(
                ["boolean"],
                [
                    [
                        Term.Literal(
                            ((QueryResult.Answer)result).Value ? "true" : "false",
                            "http://www.w3.org/2001/XMLSchema#boolean"
                        ),
                    ],
                ]
            );
        var writer = new TermWriter(stream);
        foreach (var (column, variable) in rows.Variables.Index())
            writer.Raw(column > 0 ? separator : []).Raw(Encoding.UTF8.GetBytes(mark + variable));
        writer.Raw(newLine);
        foreach (var row in rows.Values)
        {
            foreach (var (column, term) in row.Index())
            {
                writer.Raw(column > 0 ? separator : []);
                if (term is not null)
                    cell(writer, term);
            }
            writer.Raw(newLine);
        }
        writer.Flush();
    }
}
