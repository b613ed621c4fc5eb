using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Daml;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.DotNetRdf;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.Lines;
using MetaReasons.Syntax.Formats.OwlSyntaxes;
using MetaReasons.Syntax.Formats.RdfXml;
using MetaReasons.Syntax.Formats.Streams;
using MetaReasons.Syntax.Formats.Turtle;

namespace MetaReasons.Syntax.Formats;

/// <summary>Reads RDF in any format. Calls share no state.</summary>
internal sealed class RdfReader
{
    private readonly string? path;
    private readonly ReadOptions options;
    private readonly ProgressMonitor monitor;
    private readonly string? baseIri;

    private RdfReader(string? path, ReadOptions options, ProgressMonitor monitor)
    {
        (this.path, this.options, this.monitor) = (path, options, monitor);
        baseIri = CheckBase(options.BaseIri) ?? (path is null ? null : Iris.OfFile(Unpacked));
    }

    /// <summary>The file as messages name it.</summary>
    private string Name => (options.Source ?? path) + (options.Entry is { } entry ? $"/{entry}" : "");

    /// <summary>Where the file would lie if its archive were unpacked in place.</summary>
    private string Unpacked => options.Entry is { } entry ? Path.Join(Path.GetDirectoryName(path), entry) : path!;

    /// <summary>Reads a file. If its format is not given, each likely one is tried in turn.</summary>
    public static RdfDocument Read(string path, ReadOptions options, ProgressMonitor monitor)
    {
        if (options.Entry is null && Entries(path, options, monitor) is { } entries)
        {
            if (entries is not [var only])
                throw Errors.Invalid(
                    $"{options.Source ?? path} holds {entries.Count} RDF files, and one is needed. Unpack it."
                );
            options = options with { Entry = only };
        }
        return Explained(options.Source ?? path, new RdfReader(path, options, monitor).ReadFile);
    }

    /// <summary>The RDF files of a zip archive; null for any other file.</summary>
    public static List<string>? Entries(string path, ReadOptions options, ProgressMonitor monitor)
    {
        FileErrors.CheckPath(path);
        var name = options.Source ?? path;
        return Explained(name, () =>
        {
            // A pipe has no length, and opening it only to look would end its writer.
            var info = new FileInfo(path);
            var target = info.LinkTarget is null ? info : info.ResolveLinkTarget(returnFinalTarget: true);
            if (RdfFormats.IsTable(name) || target is not FileInfo { Exists: true, Length: > 0 })
                return null;
            using var file = InputFile.Open(path);
            return ZipFiles.IsZip(file)
                ? RdfEntries([.. ZipFiles.List(file).Select(entry => entry.Name)], name, monitor)
                : null;
        });
    }

    /// <summary>Parses a text in a known format.</summary>
    /// <param name="baseIri">Without one, a relative IRI is an error.</param>
    public static RdfDocument Parse(
        string text,
        RdfFormat format,
        string? baseIri = null,
        ProgressMonitor? monitor = null
    )
    {
        using var utf8 = new MemoryStream(Utf8Buffer.Encode(text.TrimStart('\uFEFF')));
        var window = new TextWindow(utf8, null, () => { });
        window.Advance();
        return new RdfReader(null, new ReadOptions { BaseIri = baseIri }, monitor ?? new ProgressMonitor()).Parse(
            window,
            utf8.Length,
            format
        );
    }

    private static T Explained<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (FileErrors.Covers(cause))
        {
            throw FileErrors.Explain(cause, name, "read");
        }
    }

    private static List<string> RdfEntries(List<string> all, string archive, ProgressMonitor monitor)
    {
        if (all.Count == 1)
            return all;
        var rdf = all.FindAll(entry =>
            RdfFormats.FromPath(entry) is not (null or RdfFormat.RdfA) && !OntologyCatalog.IsCatalog(entry)
        );
        if (rdf.Count == 0)
            throw Errors.Invalid(
                $"The archive {archive} holds no file that is named as RDF. Unpack it, and name the file."
            );
        if (rdf.Count < all.Count)
            monitor.Warn(
                $"These files of {archive} are not named as RDF, and were left out: {Errors.List(all.Except(rdf))}."
            );
        return [.. rdf.Order(StringComparer.Ordinal)];
    }

    private RdfDocument ReadFile()
    {
        var labelled = (options.Entry is null ? options.Labelled : null) ?? RdfFormats.FromPath(Unpacked);
        RdfFormat[]? formats = options.Format is { } given ? [given] : null;
        MrSyntaxException? furthest = null;
        for (var attempt = 0; ; attempt++)
        {
            using var file = InputFile.Open(path!);
            using var utf8 = TextDecoding.ToUtf8(
                options.Entry is { } entry ? ZipFiles.Open(file, entry) : file,
                Name,
                options.Encoding
            );
            var status = $"Reading {Path.GetFileName(Name)}";
            var size = file.CanSeek ? file.Length : 0;
            int Percent() => size > 0 ? (int)Math.Min(100, 100 * file.Position / size) : -1;

            var text = new TextWindow(utf8, Name, () => monitor.Report(status, Percent()))
            {
                SpoilsInvalidLines =
                    options.SkipInvalidLines
                    && (formats?[attempt] ?? labelled) is RdfFormat.NTriples or RdfFormat.NQuads,
            };
            text.Advance();
            formats ??= FormatSniffer.Candidates(text.Text, labelled, Name);
            try
            {
                var format = formats[attempt];
                var document = ParseInParts(file, utf8, format, size) ?? Parse(text, size, format);
                WarnOfUnexpectedContent(document, options.Format ?? labelled);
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

    private static bool IsAfter(MrSyntaxException error, MrSyntaxException other) =>
        (error.Line, error.Column).CompareTo((other.Line, other.Column)) > 0;

    /// <summary>Parses a file of lines on several cores. Returns null if it must be parsed in one pass.</summary>
    private RdfDocument? ParseInParts(FileStream file, Stream utf8, RdfFormat format, long size)
    {
        var parts = options.Parts ?? ParallelLineParser.PartsFor(size);
        if (parts <= 1 || format is not (RdfFormat.NTriples or RdfFormat.NQuads))
            return null;
        if (TextDecoding.StartInFile(utf8) is not { } start)
            return null;
        return new ParallelLineParser(file.SafeFileHandle, Name, quads: format == RdfFormat.NQuads, monitor).Parse(
            start,
            parts
        );
    }

    private RdfDocument Parse(TextWindow text, long size, RdfFormat format)
    {
        var document = new DocumentBuilder();
        switch (format)
        {
            case RdfFormat.NTriples or RdfFormat.NQuads:
                return ParseLines(text, document, quads: format == RdfFormat.NQuads);
            case RdfFormat.Turtle or RdfFormat.TriG:
                new TurtleParser(text, document, baseIri, graphs: format == RdfFormat.TriG).Parse();
                break;
            case RdfFormat.RdfXml:
                XmlInput.Read(text, size, xml => new RdfXmlParser(xml, document, baseIri, monitor).Parse());
                new DamlMapping(document, monitor).Apply();
                break;
            case RdfFormat.JsonLd:
                ParseJsonLd(text, document);
                break;
            case RdfFormat.OwlXml:
                XmlInput.Read(text, size, xml => new OwlXmlParser(xml, document, baseIri, monitor).Parse());
                break;
            case RdfFormat.OwlFunctional:
                new FunctionalParser(text, document, baseIri, monitor).Parse();
                break;
            case RdfFormat.Manchester:
                FrameParser.Parse(text, document, baseIri, monitor);
                break;
            case RdfFormat.TriX or RdfFormat.RdfJson or RdfFormat.RdfA:
                LibraryReader.Read(text, size, format, document, baseIri, monitor);
                break;
            default:
                throw RdfFormats.Unknown(format);
        }
        return document.Build(monitor);
    }

    private RdfDocument ParseLines(TextWindow text, DocumentBuilder document, bool quads)
    {
        var skipped = options.SkipInvalidLines ? new SkippedLines() : null;
        new LineParser(text, document, quads).Parse(skipped);
        var built = document.Build(monitor);
        built.SkippedLines = skipped?.Report(Name, hasStatements: !built.IsEmpty, monitor) ?? 0;
        return built;
    }

    /// <summary>Only a file on this machine has others beside it. One that was downloaded must not name any.</summary>
    private void ParseJsonLd(TextWindow text, DocumentBuilder document)
    {
        var isLocal = path is not null && options is { Source: null, Entry: null };
        using var contexts = new ContextFiles(options.ContextMap);
        using var json = new JsonInput(text)
        {
            Address = baseIri,
            Path = isLocal ? Path.GetFullPath(path!) : null,
            Contexts = contexts,
        };
        new JsonLdParser(json, document, baseIri, monitor).Parse();
    }

    private void WarnOfUnexpectedContent(RdfDocument document, RdfFormat? expected)
    {
        var hasNamedGraphs = document.Graphs.Keys.Any(name => name != Vocabulary.None);
        if (document.IsEmpty)
            monitor.Warn($"{Name} holds no statements. Check that it was saved completely.");
        else if (expected is { } format && !RdfFormats.HoldsQuads(format) && hasNamedGraphs)
            monitor.Warn(
                $"{Name} is named as {format} but holds named graphs, which were read. "
                    + $"If that is a slip, -Format {format} shows where."
            );
    }

    private static string? CheckBase(string? iri) =>
        iri is null || Iris.IsValid(iri)
            ? iri
            : throw Errors.Invalid(
                $"The base '{iri}' is not an absolute IRI. Give one such as http://example.org/data/."
            );
}
