using System.IO.Compression;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Formats.Lines;
using MetaReasons.Syntax.Formats.RdfXml;
using MetaReasons.Syntax.Formats.Turtle;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Syntax.Formats;

/// <summary>
/// Writes RDF in any format. The bytes depend only on the statements and prefixes, never on ids or their order.
/// </summary>
internal static class RdfWriter
{
    private static ReadOnlySpan<byte> EmptyGzip =>
        [0x1F, 0x8B, 8, 0, 0, 0, 0, 0, 0, 0xFF, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0];

    /// <summary>Replaces the file only once the new one is complete. A path that ends in .gz is gzipped.</summary>
    public static void Write(
        string path,
        RdfFormat format,
        IReadOnlyList<(string? GraphIri, StatementSet Statements)> graphs,
        TermSource terms,
        IReadOnlyList<KeyValuePair<string, string>> prefixes,
        ProgressMonitor monitor
    ) => WholeFile.Write(path, file =>
        {
            var isGzip = RdfFormats.IsGzip(path);
            using (var gzip = isGzip ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null)
                Write(gzip ?? file, format, graphs, terms, prefixes, monitor);

            // GZipStream writes nothing at all for no input, and gzip calls that a damaged file.
            if (isGzip && file.Position == 0)
                file.Write(EmptyGzip);
            monitor.ThrowIfCancelled();
        });

    /// <summary>
    /// Writes UTF-8 and leaves the stream open. A format without graph names gets the union of the graphs.
    /// </summary>
    public static void Write(
        Stream stream,
        RdfFormat format,
        IReadOnlyList<(string? GraphIri, StatementSet Statements)> graphs,
        TermSource terms,
        IReadOnlyList<KeyValuePair<string, string>> prefixes,
        ProgressMonitor monitor
    )
    {
        var content = new ExportedStatements(graphs, RdfFormats.HoldsQuads(format), terms, monitor);
        switch (format)
        {
            case RdfFormat.NTriples or RdfFormat.NQuads:
                LineWriter.Write(new TermWriter(stream), content);
                break;
            case RdfFormat.Turtle or RdfFormat.TriG:
                TurtleWriter.Write(stream, content, prefixes);
                break;
            case RdfFormat.RdfXml:
                new RdfXmlWriter(content, prefixes).Write(stream);
                break;
            case RdfFormat.JsonLd:
                JsonLdWriter.Write(stream, content);
                break;
            default:
                throw RdfFormats.Unknown(format);
        }
    }
}
