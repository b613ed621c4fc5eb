using System.Net;
using MetaReasons.Engine;
using MetaReasons.Features.Queries;
using MetaReasons.Server.Http;
using MetaReasons.Syntax.Formats;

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
    ];

    public static Response Write(QueryResult result, string? accept, long maxSize, ProgressMonitor monitor)
    {
        using var buffer = new ResultBuffer(maxSize);
        string type;
        if (result is QueryResult.Statements statements)
        {
            (type, var format) = Negotiation.Choose(accept, Graphs);
            StatementWriter.Write(buffer, format, statements.Values, buffer.RequireRoom, monitor);
        }
        else
        {
            (type, var write) = Negotiation.Choose(accept, Tables);
            write(buffer, result);
        }
        return new Response(HttpStatusCode.OK, type, buffer.GetBuffer().AsMemory(0, (int)buffer.Length));
    }
}
