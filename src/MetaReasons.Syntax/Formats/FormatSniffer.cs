using System.Text;
using System.Text.RegularExpressions;

namespace MetaReasons.Syntax.Formats;

/// <summary>Tells a format from the start of a text, where the extension is missing or plainly wrong.</summary>
internal static partial class FormatSniffer
{
    /// <summary>The formats to try, in order. Turtle is read as TriG, which contains it.</summary>
    public static RdfFormat[] Candidates(ReadOnlySpan<byte> text, RdfFormat? named)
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
        var head = Encoding.UTF8.GetString(text[..Math.Min(text.Length, 4096)]);
        if (!commented && Xml().IsMatch(head))
            return [RdfFormat.RdfXml];
        if (!commented && (Json().IsMatch(head) || (named == RdfFormat.JsonLd && head is ['{', ..])))
            return [RdfFormat.JsonLd];
        if (Directive().IsMatch(head))
            return [RdfFormat.TriG];
        if (Quad().IsMatch(head))
            return [RdfFormat.NQuads];
        return named switch
        {
            RdfFormat.Turtle or RdfFormat.TriG => [RdfFormat.TriG],
            RdfFormat.NTriples or RdfFormat.NQuads => [named.Value],
            RdfFormat.RdfXml or RdfFormat.JsonLd when head.Length == 0 => [named.Value],
            RdfFormat.RdfXml or RdfFormat.JsonLd => [named.Value, RdfFormat.TriG, RdfFormat.NQuads],
            _ => [RdfFormat.TriG, RdfFormat.NQuads],
        };
    }

    [GeneratedRegex("""^<(\?xml|!--|!DOCTYPE|[\w.:-]+\s+[\w.:-]+\s*=)""")]
    private static partial Regex Xml();

    [GeneratedRegex("""^(\{\s*"|\[\s*\{|\[\s*\]\s*$)""")]
    private static partial Regex Json();

    [GeneratedRegex("""^(@prefix|@base|prefix\s|base\s*<)""", RegexOptions.IgnoreCase)]
    private static partial Regex Directive();

    [GeneratedRegex("""^(?>(<[^>\s]*>|_:[^\s<]+|"([^"\\\n]|\\.)*"(@[\w-]+|\^\^<[^>\s]*>)?)[ \t]*){4}\.""")]
    private static partial Regex Quad();
}
