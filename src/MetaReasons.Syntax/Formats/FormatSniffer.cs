using System.Text;
using System.Text.RegularExpressions;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Formats;

/// <summary>Tells a format from the start of a text, where the extension is missing or plainly wrong.</summary>
internal static partial class FormatSniffer
{
    /// <summary>The formats to try, in order. Turtle is read as TriG, which contains it.</summary>
    public static RdfFormat[] Candidates(ReadOnlySpan<byte> text, RdfFormat? named, string path)
    {
        text = text.TrimStart(" \t\r\n"u8);
        var commented = false;
        while (text is [(byte)'#', ..])
        {
            var end = text.IndexOfAny((byte)'\n', (byte)'\r');
            if (end < 0)
                break;
            text = text[end..].TrimStart(" \t\r\n"u8);
            commented = true;
        }
        var head = Encoding.UTF8.GetString(text[..Math.Min(text.Length, 1 << 15)]);
        if (Obo().IsMatch(head))
            throw new MrException(
                ErrorId.MrUnsupported,
                $"{path} is in the OBO format, which is not read. "
                    + "Use the ontology's OWL file, or save it as RDF/XML in Protégé."
            );

        // Any page is valid RDFa, an error page too, so only a name or -Format can choose that.
        if (named == RdfFormat.RdfA && head is ['<', ..] && XmlRoot().Match(head).Groups["name"].Value != "RDF")
            return [RdfFormat.RdfA];
        if (!commented && Xml().IsMatch(head))
            return [OfXml(head)];
        if (!commented && RdfJson().IsMatch(head))
            return [RdfFormat.RdfJson];
        if (
            !commented
            && (Json().IsMatch(head) || (named is RdfFormat.JsonLd or RdfFormat.RdfJson && head is ['{', ..]))
        )
            return
            [
                named == RdfFormat.RdfJson && !head.Contains("\"@", StringComparison.Ordinal)
                    ? RdfFormat.RdfJson
                    : RdfFormat.JsonLd,
            ];
        if (Functional().IsMatch(head))
            return [RdfFormat.OwlFunctional];
        if (Frames().IsMatch(head))
            return [RdfFormat.Manchester];
        if (Directive().IsMatch(head))
            return [RdfFormat.TriG];
        if (Quad().IsMatch(head))
            return [RdfFormat.NQuads];
        return named switch
        {
            RdfFormat.Turtle or RdfFormat.TriG => [RdfFormat.TriG],
            RdfFormat.NTriples or RdfFormat.NQuads => [named.Value],
            RdfFormat.RdfA or null => [RdfFormat.TriG, RdfFormat.NQuads],
            _ when head.Length == 0 => [named.Value],
            _ => [named.Value, RdfFormat.TriG, RdfFormat.NQuads],
        };
    }

    /// <summary>
    /// RDF/XML may have an owl:Ontology as its root too. Its children are then properties, in lower case.
    /// </summary>
    private static RdfFormat OfXml(string head)
    {
        var root = XmlRoot().Match(head);
        var attributes = root.Groups["attributes"].Value;
        var isRdf =
            attributes.Contains(":about", StringComparison.Ordinal)
            || root.Groups["child"].Value is [>= 'a' and <= 'z', ..];
        return root.Groups["name"].Value switch
        {
            "TriX" or "trix" => RdfFormat.TriX,
            "Ontology" when !isRdf && attributes.Contains(Owl.Namespace, StringComparison.Ordinal) => RdfFormat.OwlXml,
            "Ontology" when attributes.Contains("ontologyIRI", StringComparison.Ordinal) => RdfFormat.OwlXml,
            _ => RdfFormat.RdfXml,
        };
    }

    [GeneratedRegex(
        """
            ^(?>\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(\[.*?\]\s*)?>)*
            <([\w.-]+:)?(?<name>[\w.-]+)(?<attributes>[^>]*)>
            ((?>\s+|<!--.*?-->)*<([\w.-]+:)?(?<child>[\w.-]+))?
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline
    )]
    private static partial Regex XmlRoot();

    [GeneratedRegex(@"^(format-version:|data-version:|\[(Term|Typedef)\]\s+id:)")]
    private static partial Regex Obo();

    [GeneratedRegex(@"^(Prefix|Ontology)\s*\(")]
    private static partial Regex Functional();

    [GeneratedRegex(@"^(Prefix:\s+[\w.-]*:\s*<|Ontology:(\s|$))")]
    private static partial Regex Frames();

    [GeneratedRegex(
        """^\{\s*"[^"@]*:[^"]*"\s*:\s*\{\s*"[^"@]*:[^"]*"\s*:\s*\[\s*\{\s*"(type|value|lang|datatype)"\s*:"""
    )]
    private static partial Regex RdfJson();

    [GeneratedRegex("""^<(\?xml|!--|!DOCTYPE|[\w.:-]+\s+[\w.:-]+\s*=)""")]
    private static partial Regex Xml();

    [GeneratedRegex("""^(\{\s*"|\[\s*\{|\[\s*\]\s*$)""")]
    private static partial Regex Json();

    [GeneratedRegex("""^(@prefix|@base|prefix\s|base\s*<)""", RegexOptions.IgnoreCase)]
    private static partial Regex Directive();

    [GeneratedRegex("""^(?>(<[^>\s]*>|_:[^\s<]+|"([^"\\\n]|\\.)*"(@[\w-]+|\^\^<[^>\s]*>)?)[ \t]*){4}\.""")]
    private static partial Regex Quad();
}
