using System.Text;
using System.Text.Json;
using System.Xml;
using MetaReasons.Engine;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.JsonLd;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.RdfXml;
using MetaReasons.Syntax.Formats.Streams;
using VDS.RDF;
using VDS.RDF.Parsing;
using VDS.RDF.Parsing.Handlers;

namespace MetaReasons.Syntax.Formats.DotNetRdf;

/// <summary>
/// Reads TriX, RDF/JSON and RDFa with dotNetRDF. Each text is checked first, since the library would overflow the stack
/// on deep nesting. Statements go straight to the document, and never into a graph that would merge their IRIs.
/// </summary>
internal static class LibraryReader
{
    public static void Read(
        TextWindow text,
        long size,
        RdfFormat format,
        DocumentBuilder document,
        string? baseIri,
        ProgressMonitor monitor
    )
    {
        var masks = new Masks();
        var uris = new ExactUris(masks);
        var handler = new Collector(new GraphReader(document, masks), masks, uris, monitor);
        try
        {
            if (format == RdfFormat.TriX)
                new TriXParser().Load(handler, new StringReader(PlainXml(text, size, masks)), uris);
            else if (format == RdfFormat.RdfJson)
                new RdfJsonParser().Load(handler, new StringReader(CheckedJson(text)), uris);
            else
                RdfAReader.Read(text, handler, uris, masks, baseIri, monitor);
        }
        catch (Exception fault)
            when (fault
                    is not (
                        MrException
                        or OperationCanceledException
                        or OutOfMemoryException
                        or IOException
                        or InvalidDataException
                    )
            )
        {
            // The library reports bad input with exceptions of many kinds.
            var (line, column) = fault is RdfParseException { HasPositionInformation: true } placed
                ? (placed.StartLine, placed.StartPosition)
                : (1, 1);
            var cause = fault.GetBaseException();
            throw cause as MrException
                ?? new MrSyntaxException(
                    text.File,
                    Math.Max(1, line),
                    Math.Max(1, column),
                    $"This is not valid {format}. {cause.Message}",
                    fault
                );
        }
    }

    private static string CheckedJson(TextWindow text)
    {
        using var json = new JsonInput(text);
        var values =
            from subject in Members(json.Root)
            from objects in Members(subject)
            where objects.ValueKind == JsonValueKind.Array
            from each in objects.EnumerateArray()
            from value in Members(each)
            select value;
        // The library would round a number.
        foreach (
            var value in values.Where(value =>
                value.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
            )
        )
            throw new MrSyntaxException(
                text.File,
                1,
                1,
                $"RDF/JSON writes each value as a string. Put {value.GetRawText()} in quotes."
            );
        return json.Root.GetRawText();

        static IEnumerable<JsonElement> Members(JsonElement element) =>
            element.ValueKind == JsonValueKind.Object ? element.EnumerateObject().Select(each => each.Value) : [];
    }

    /// <summary>
    /// The elements and their text alone. The library would fetch a style sheet that the document names.
    /// </summary>
    private static string PlainXml(TextWindow text, long size, Masks masks)
    {
        var plain = new StringBuilder();
        XmlInput.Read(text, size, input =>
        {
            var xml = input.Reader;
            using var writer = XmlWriter.Create(
                plain,
                new XmlWriterSettings { OmitXmlDeclaration = true, NewLineHandling = NewLineHandling.Entitize }
            );
            input.EnterRoot();
            do
            {
                input.CheckDepth();
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "plainLiteral" or "typedLiteral" or "uri" })
                    CopyTerm(input, writer, masks);
                else
                    Copy(xml, writer);
            } while (xml.Read());
        });
        return plain.ToString();
    }

    /// <summary>
    /// The library drops a text of white space alone, and leaves the entities in an IRI, so it gets stand-ins.
    /// </summary>
    private static void CopyTerm(XmlInput input, XmlWriter writer, Masks masks)
    {
        var (xml, text) = (input.Reader, new StringBuilder());
        var (depth, isIri) = (xml.Depth, xml.LocalName == "uri");
        Copy(xml, writer);
        if (xml.IsEmptyElement)
            return;
        while (xml.Read() && xml.NodeType is not (XmlNodeType.Element or XmlNodeType.EndElement))
        {
            if (xml.NodeType is not (XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
                text.Append(xml.Value);
        }
        var holdsMarkup = xml.Depth > depth;
        var value = isIri ? text.ToString().Trim() : text.ToString();
        if (isIri && !Iris.IsValid(value))
            throw input.Error(Iris.DescribeInvalid(value));
        writer.WriteString(holdsMarkup ? value : (isIri ? "urn:" : "") + masks.Mask(value));
        Copy(xml, writer);
    }

    private static void Copy(XmlReader xml, XmlWriter writer)
    {
        if (xml.NodeType == XmlNodeType.Element)
        {
            writer.WriteStartElement(xml.Prefix, xml.LocalName, xml.NamespaceURI);
            writer.WriteAttributes(xml, defattr: true);
            xml.MoveToElement();
        }
        if (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement)
            writer.WriteFullEndElement();
        else if (
            xml.Depth > 0
            && xml.NodeType
                is XmlNodeType.Text
                    or XmlNodeType.CDATA
                    or XmlNodeType.Whitespace
                    or XmlNodeType.SignificantWhitespace
        )
            writer.WriteString(xml.Value);
    }

    /// <summary>Keeps the text of each IRI, and has a stand-in for one that <see cref="Uri"/> refuses.</summary>
    private sealed class ExactUris(Masks masks) : IUriFactory
    {
        public bool InternUris { get; set; }

        public Uri Create(string uri) =>
            Iris.IsValid(uri) && !Uri.TryCreate(uri, UriKind.Absolute, out _)
                ? new("urn:" + masks.Mask(uri))
                : new(uri);

        public Uri Create(Uri baseUri, string relativeUri) => Create(Iris.Resolve(baseUri.OriginalString, relativeUri));

        public bool TryGetUri(string uri, out Uri? value)
        {
            value = null;
            return false;
        }

        public void Clear() { }
    }

    private sealed class Collector(GraphReader reader, Masks masks, IUriFactory uris, ProgressMonitor monitor)
        : BaseRdfHandler(new NodeFactory(new NodeFactoryOptions { NormalizeLiteralValues = false }, uriFactory: uris))
    {
        public override bool AcceptsAll => true;

        /// <summary>The library would put the tag in lower case.</summary>
        public override ILiteralNode CreateLiteralNode(string literal, string langspec) =>
            string.IsNullOrEmpty(langspec)
                ? CreateLiteralNode(literal)
                : base.CreateLiteralNode(literal, masks.Mask(langspec));

        protected override bool HandleTripleInternal(Triple t) => HandleQuadInternal(t, null);

        protected override bool HandleQuadInternal(Triple t, IRefNode? graph)
        {
            monitor.ThrowIfCancelled();
            reader.Add(t, graph);
            return true;
        }
    }
}
