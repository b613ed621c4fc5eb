using System.Net;
using MetaReasons.Engine;
using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Server.Results;

/// <summary>Writes a query's result in the format that the client prefers.</summary>
internal static class ResultWriter
{
    private static readonly (string, Action<Stream, QueryResult>)[] Tables =
    [
        ("application/sparql-results+json", JsonResults.Write),
        ("application/sparql-results+xml", XmlResults.Write),
        ("text/csv", TextResults.WriteCsv),
        ("text/tab-separated-values", TextResults.WriteTsv),
        ("application/json", JsonResults.Write),
        ("application/xml", XmlResults.Write),
    ];

    private static readonly (string, RdfFormat)[] Graphs =
    [
        ("text/turtle", RdfFormat.Turtle),
        ("application/n-triples", RdfFormat.NTriples),
        ("application/rdf+xml", RdfFormat.RdfXml),
        ("application/ld+json", RdfFormat.JsonLd),
        ("application/trig", RdfFormat.TriG),
        ("application/n-quads", RdfFormat.NQuads),
        ("application/trix", RdfFormat.TriX),
        ("application/rdf+json", RdfFormat.RdfJson),
    ];

    private static readonly (string, RdfFormat)[] Shaped =
    [
        ("application/ld+json", RdfFormat.JsonLd),
        ("application/json", RdfFormat.JsonLd),
    ];

    /// <summary>The format of a graph by its media type; null for one that is not served.</summary>
    public static RdfFormat? FormatOf(string? type) =>
        Graphs.Where(each => each.Item1 == type).Select(each => (RdfFormat?)each.Item2).FirstOrDefault();

    public static Response Write(QueryResult result, ResultForm form, long maxSize, ProgressMonitor monitor)
    {
        using var buffer = new ResultBuffer(maxSize);
        string type;
        long count = result is QueryResult.Answer ? 1 : 0;
        T Count<T>(T row)
        {
            count++;
            return row;
        }

        if (result is QueryResult.Statements statements)
        {
            if (form.IsForSpreadsheet)
                throw HttpException.Bad("A graph is no table for a spreadsheet. Send a SELECT query.");
            (type, var format) = Negotiation.Choose(form.Accept, form.Shape is null ? Graphs : Shaped);
            StatementWriter.Write(
                buffer,
                format,
                statements.Values.Select(Count),
                buffer.RequireRoom,
                monitor,
                form.Shape
            );
        }
        else
        {
            (type, var write) = form.IsForSpreadsheet
                ? ("text/csv", TextResults.WriteForSpreadsheet)
                : Negotiation.Choose(form.Accept, Tables);
            write(buffer, result is QueryResult.Rows rows ? rows with { Values = rows.Values.Select(Count) } : result);
        }
        return new Response(HttpStatusCode.OK, type, buffer.GetBuffer().AsMemory(0, (int)buffer.Length))
        {
            Rows = count,
        };
    }
}
