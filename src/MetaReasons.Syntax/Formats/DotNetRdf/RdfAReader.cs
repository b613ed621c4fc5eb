using System.Net;
using System.Text;
using HtmlAgilityPack;
using MetaReasons.Engine;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;
using MetaReasons.Syntax.Formats.Streams;
using VDS.RDF;
using VDS.RDF.Parsing;

namespace MetaReasons.Syntax.Formats.DotNetRdf;

/// <summary>Reads the RDFa of a web page.</summary>
internal static class RdfAReader
{
    public static void Read(
        TextWindow text,
        IRdfHandler handler,
        IUriFactory uris,
        Masks masks,
        string? baseIri,
        ProgressMonitor monitor
    )
    {
        var page = CheckedPage(Encoding.UTF8.GetString(text.TakeAll().Span), text.File);
        foreach (var node in page.DocumentNode.Descendants())
        {
            // The library would decode the entities in it twice.
            if (
                node.Attributes["content"] is { Value: { } content } attribute
                && content.Contains('&', StringComparison.Ordinal)
            )
                attribute.Value = masks.Mask(WebUtility.HtmlDecode(content));
            if (
                node.Name == "script"
                && node.GetAttributeValue("type", "").Contains("ld+json", StringComparison.OrdinalIgnoreCase)
            )
                monitor.Warn(
                    $"The JSON-LD in line {node.Line} of {text.File ?? "the text"} is not read. "
                        + "Save it as a .jsonld file, and import that."
                );
        }
        var options = new RdfAParserOptions
        {
            Syntax = RdfASyntax.RDFa_1_1,
            Base = baseIri is null ? null : new Uri(baseIri),
        };
        var parser = new PageParser(options, page);
        var warnings = 0;
        parser.Warning += message =>
        {
            if (warnings++ < 20)
                monitor.Warn($"In {text.File ?? "the text"}: {message}");
        };
        parser.Load(handler, new StringReader(""), uris);
    }

    /// <summary>Refuses a page that is nested too deeply, or has two IRIs that the library would make one.</summary>
    private static HtmlDocument CheckedPage(string html, string? file)
    {
        var page = new HtmlDocument { OptionMaxNestedChildNodes = Nesting.MaxDepth };
        try
        {
            page.LoadHtml(html);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Nesting.TooDeep(file, 1);
        }

        Dictionary<string, string> spellings = [];
        Stack<(HtmlNode Node, int Depth)> open = new([(page.DocumentNode, 0)]);
        while (open.TryPop(out var next))
        {
            if (next.Depth > Nesting.MaxDepth)
                throw Nesting.TooDeep(file, next.Node.Line);

            // The library would fetch the document that this names.
            foreach (var profile in next.Node.Attributes.AttributesWithName("profile").ToList())
                profile.Remove();
            foreach (var child in next.Node.ChildNodes)
                open.Push((child, next.Depth + 1));
            foreach (var iri in IrisOf(next.Node))
            {
                if (
                    Uri.TryCreate(iri, UriKind.Absolute, out var uri)
                    && !spellings.TryAdd(uri.AbsoluteUri, iri)
                    && spellings[uri.AbsoluteUri] != iri
                )
                    throw new MrException(
                        ErrorId.MrUnsupported,
                        $"dotNetRDF would take <{spellings[uri.AbsoluteUri]}> and <{iri}> in "
                            + $"{file ?? "the text"} for one. Correct one of them."
                    );
            }
        }
        return page;
    }

    /// <summary>A link counts only on an element that says something with it.</summary>
    private static IEnumerable<string> IrisOf(HtmlNode node)
    {
        var saysSomething = node.Attributes.Any(each =>
            each.Name is "about" or "resource" or "property" or "rel" or "rev" or "typeof"
        );
        return from attribute in node.Attributes
            where
                saysSomething
                && attribute.Name
                    is "about"
                        or "resource"
                        or "href"
                        or "src"
                        or "property"
                        or "rel"
                        or "rev"
                        or "typeof"
                        or "datatype"
            from iri in attribute.DeEntitizeValue.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            where Iris.IsAbsolute(iri)
            select iri;
    }

    private sealed class PageParser(RdfAParserOptions options, HtmlDocument page) : RdfAParser(options)
    {
        protected override HtmlDocument LoadAndParse(TextReader input) => page;
    }
}
