using System.Text;
using MetaReasons.Features.Queries;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Server;

/// <summary>
/// The SPARQL 1.1 Query Results CSV and TSV Formats. They have no form for ASK, whose answer becomes a table of one
/// cell.
/// </summary>
internal static class TextResults
{
    public static void WriteCsv(Stream stream, QueryResult result) =>
        Write(stream, result, "", ","u8, "\r\n"u8, (writer, term) =>
            writer.Raw(Encoding.UTF8.GetBytes(Quote(term.Value)))
        );

    public static void WriteTsv(Stream stream, QueryResult result) =>
        Write(stream, result, "?", "\t"u8, "\n"u8, (writer, term) => writer.Term(term));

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
