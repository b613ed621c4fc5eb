using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.DotNetRdf;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Formats.Lines;
using MetaReasons.Syntax.Formats.RdfXml;
using MetaReasons.Syntax.Formats.Streams;
using MetaReasons.Syntax.Formats.Turtle;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Syntax.Formats;

/// <summary>
/// Writes RDF in any format. The bytes depend only on the statements and prefixes, never on ids or their order.
/// </summary>
internal static class RdfWriter
{
    /// <summary>
    /// Replaces the file only once the new one is complete. A path that ends in .gz, .bz2 or .zip is packed.
    /// </summary>
    public static void Write(
        string path,
        RdfFormat format,
        IReadOnlyList<(string? GraphIri, StatementSet Statements)> graphs,
        TermSource terms,
        IReadOnlyList<KeyValuePair<string, string>> prefixes,
        ProgressMonitor monitor,
        JsonLdShape? shape = null
    ) => WholeFile.Write(path, file =>
        {
            Compression.Write(path, file, stream => Write(stream, format, graphs, terms, prefixes, monitor, shape));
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
        ProgressMonitor monitor,
        JsonLdShape? shape = null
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
            case RdfFormat.TriX or RdfFormat.RdfJson:
                LibraryWriter.Write(stream, format, content);
                break;
            case RdfFormat.JsonLd when shape is not null:
                JsonLdShaper.Write(stream, content, shape, monitor);
                break;
            case RdfFormat.JsonLd:
                JsonLdWriter.Write(stream, content);
                break;
            default:
                throw RdfFormats.Unknown(format);
        }
    }
}
