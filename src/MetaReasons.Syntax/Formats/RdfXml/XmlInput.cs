using System.Text.RegularExpressions;
using System.Xml;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Streams;

namespace MetaReasons.Syntax.Formats.RdfXml;

/// <summary>
/// An XML reader that expands internal entities within a bound, and opens nothing outside the document.
/// </summary>
internal sealed partial class XmlInput
{
    private readonly IsolatingResolver resolver = new();

    private XmlInput(TextWindow text, long size)
    {
        File = text.File;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = resolver,
            // Large ontologies abbreviate every IRI with an entity, so the bound grows with the file.
            MaxCharactersFromEntities = 10_000_000 + (20 * size),
            CloseInput = true,
        };
        Reader = XmlReader.Create(text.AsReader(), settings);
    }

    public XmlReader Reader { get; }

    public string? File { get; }

    public (int Line, int Column) Position => (((IXmlLineInfo)Reader).LineNumber, ((IXmlLineInfo)Reader).LinePosition);

    /// <param name="size">The size of the file in bytes.</param>
    public static void Read(TextWindow text, long size, Action<XmlInput> parse)
    {
        try
        {
            var input = new XmlInput(text, size);
            using (input.Reader)
                parse(input);
        }
        catch (XmlException cause) when (cause.InnerException is MrException refusal)
        {
            throw refusal;
        }
        catch (XmlException cause)
            when (cause.Message.Contains(nameof(XmlReaderSettings.MaxCharactersFromEntities), StringComparison.Ordinal))
        {
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"The entities of {text.File ?? "the text"} expand to far more than its own size. "
                    + "Write their text out.",
                cause
            );
        }
        catch (XmlException cause)
        {
            throw new MrSyntaxException(
                text.File,
                Math.Max(1, cause.LineNumber),
                Math.Max(1, cause.LinePosition),
                TrailingPosition().Replace(cause.Message, ""),
                cause
            );
        }
    }

    /// <summary>Moves to the root element. From there on, an external entity is an error.</summary>
    public void EnterRoot()
    {
        Reader.MoveToContent();
        resolver.InContent = true;
    }

    public string RequiredAttribute(string name) =>
        Reader.GetAttribute(name) ?? throw Error($"<{Reader.Name}> lacks the attribute {name}. Add it.");

    public void RefuseOwlXml()
    {
        if (
            Reader is { NamespaceURI: Owl.Namespace, LocalName: "Ontology" }
            && Reader.GetAttribute("ontologyIRI") is not null
        )
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{File ?? "The text"} is OWL/XML, not RDF/XML. Leave out -Format, or give -Format OwlXml."
            );
    }

    public void CheckDepth()
    {
        if (Reader.Depth >= Nesting.MaxDepth)
            throw Nesting.TooDeep(File, Position.Line);
    }

    public MrSyntaxException Error(string problem) => new(File, Position.Line, Position.Column, problem);

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex TrailingPosition();

    /// <summary>
    /// An external DTD reads as empty. An external entity in content is refused, since to skip it would lose text.
    /// </summary>
    private sealed class IsolatingResolver : XmlResolver
    {
        public bool InContent { get; set; }

        public override Uri ResolveUri(Uri? baseUri, string? relativeUri) => new("about:blank");

        public override object GetEntity(Uri absoluteUri, string? role, Type? ofObjectToReturn) =>
            InContent
                ? throw new MrException(
                    ErrorId.MrUnsupported,
                    "The XML uses an external entity, and these are never opened. Put its text in the file."
                )
                : Stream.Null;
    }
}
