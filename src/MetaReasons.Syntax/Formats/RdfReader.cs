using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Daml;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.Lines;
using MetaReasons.Syntax.Formats.RdfXml;
using MetaReasons.Syntax.Formats.Streams;
using MetaReasons.Syntax.Formats.Turtle;

namespace MetaReasons.Syntax.Formats;

/// <summary>Reads RDF in any format. Calls share no state.</summary>
internal static class RdfReader
{
    /// <summary>Reads a file. If its format is not given, each likely one is tried in turn.</summary>
    public static RdfDocument Read(string path, ReadOptions options, ProgressMonitor monitor)
    {
        FileErrors.CheckPath(path);
        var name = options.Source ?? path;
        var labelled = options.Labelled ?? RdfFormats.FromPath(path);
        try
        {
            var baseIri = CheckBase(options.BaseIri) ?? Iris.OfFile(path);
            RdfFormat[]? formats = options.Format is { } given ? [given] : null;
            MrSyntaxException? furthest = null;
            for (var attempt = 0; ; attempt++)
            {
                using var file = InputFile.Open(path);
                using var utf8 = TextDecoding.ToUtf8(file, name, options.Encoding);
                var status = $"Reading {Path.GetFileName(name)}";
                var size = file.CanSeek ? file.Length : 0;
                int Percent() => size > 0 ? (int)Math.Min(100, 100 * file.Position / size) : -1;
                var text = new TextWindow(utf8, name, () => monitor.Report(status, Percent()));
                text.Advance();
                formats ??= FormatSniffer.Candidates(text.Text, labelled);
                try
                {
                    var format = formats[attempt];
                    var parts = options.Parts ?? ParallelLineParser.PartsFor(size);
                    var document = ParseInParts(file, name, utf8, format, parts, monitor)
                        ?? Parse(text, size, format, baseIri, monitor);
                    WarnOfUnexpectedContent(document, name, options.Format ?? labelled, monitor);
                    return document;
                }
                catch (MrSyntaxException error) when (formats.Length > 1)
                {
                    // The format that got furthest is most likely the one that was meant.
                    if (furthest is null || IsAfter(error, furthest))
                        furthest = error;
                    // A pipe cannot be read a second time.
                    if (attempt == formats.Length - 1 || !file.CanSeek)
                        throw furthest;
                }
            }
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, name, "read");
        }
    }

    /// <summary>Parses a text in a known format.</summary>
    /// <param name="baseIri">Without one, a relative IRI is an error.</param>
    public static RdfDocument Parse(string text, RdfFormat format, string? baseIri = null)
    {
        using var utf8 = new MemoryStream(Utf8Buffer.Encode(text.TrimStart('\uFEFF')));
        var window = new TextWindow(utf8, null, () => { });
        window.Advance();
        return Parse(window, utf8.Length, format, CheckBase(baseIri), new ProgressMonitor());
    }

    private static bool IsAfter(MrSyntaxException error, MrSyntaxException other) =>
        (error.Line, error.Column).CompareTo((other.Line, other.Column)) > 0;

    /// <summary>Parses a file of lines on several cores. Returns null if it must be parsed in one pass.</summary>
    private static RdfDocument? ParseInParts(
        FileStream file,
        string name,
        Stream utf8,
        RdfFormat format,
        int parts,
        ProgressMonitor monitor
    )
    {
        if (parts <= 1 || format is not (RdfFormat.NTriples or RdfFormat.NQuads))
            return null;
        if (TextDecoding.StartInFile(utf8) is not { } start)
            return null;
        return new ParallelLineParser(file.SafeFileHandle, name, quads: format == RdfFormat.NQuads, monitor).Parse(
            start,
            parts
        );
    }

    private static RdfDocument Parse(
        TextWindow text,
        long size,
        RdfFormat format,
        string? baseIri,
        ProgressMonitor monitor
    )
    {
        var document = new DocumentBuilder();
        switch (format)
        {
            case RdfFormat.NTriples or RdfFormat.NQuads:
                new LineParser(text, document, quads: format == RdfFormat.NQuads).Parse();
                break;
            case RdfFormat.Turtle or RdfFormat.TriG:
                new TurtleParser(text, document, baseIri, graphs: format == RdfFormat.TriG).Parse();
                break;
            case RdfFormat.RdfXml:
                XmlInput.Read(text, size, xml => new RdfXmlParser(xml, document, baseIri, monitor).Parse());
                new DamlMapping(document, monitor).Apply();
                break;
            case RdfFormat.JsonLd:
                using (var json = new JsonInput(text))
                    new JsonLdParser(json, document, baseIri, monitor).Parse();
                break;
            default:
                throw RdfFormats.Unknown(format);
        }
        return document.Build(monitor);
    }

    private static void WarnOfUnexpectedContent(
        RdfDocument document,
        string path,
        RdfFormat? expected,
        ProgressMonitor monitor
    )
    {
        var hasNamedGraphs = document.Graphs.Keys.Any(name => name != Vocabulary.None);
        if (document.Graphs.Count == 0)
            monitor.Warn($"{path} holds no statements. Check that it was saved completely.");
        else if (expected is { } format && !RdfFormats.HoldsQuads(format) && hasNamedGraphs)
            monitor.Warn(
                $"{path} is named as {format} but holds named graphs, which were read. "
                    + $"If that is a slip, -Format {format} shows where."
            );
    }

    private static string? CheckBase(string? iri) =>
        iri is null || Iris.IsValid(iri)
            ? iri
            : throw new MrException(
                ErrorId.MrInvalidArgument,
                $"The base '{iri}' is not an absolute IRI. Give one such as http://example.org/data/."
            );
}
