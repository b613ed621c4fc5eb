using System.Net;
using MetaReasons.Engine;
using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.JsonLd;

namespace MetaReasons.Server;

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

    public static Response Write(
        QueryResult result,
        string? accept,
        JsonLdShape? shape,
        long maxSize,
        ProgressMonitor monitor
    )
    {
        using var buffer = new ResultBuffer(maxSize);
        string type;
        if (result is QueryResult.Statements statements)
        {
            (type, var format) = Negotiation.Choose(accept, shape is null ? Graphs : Shaped);
            StatementWriter.Write(buffer, format, statements.Values, buffer.RequireRoom, monitor, shape);
        }
        else
        {
            (type, var write) = Negotiation.Choose(accept, Tables);
            write(buffer, result);
        }
        return new Response(HttpStatusCode.OK, type, buffer.GetBuffer().AsMemory(0, (int)buffer.Length));
    }
}
