using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace MetaReasons.Engine.Datatypes;

/// <summary>
/// The lexical forms of names, binary data and XML. A canonical text is null where the form is wrong.
/// </summary>
internal static partial class TextForms
{
    private const string NameStart =
        @":A-Z_a-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F"
        + @"\u2C00-\u2FEF\u3001-\uDB7F\uDC00-\uDFFF\uF900-\uFDCF\uFDF0-\uFFFD";

    private const string NameRest = NameStart + @"\-.0-9\u00B7\u0300-\u036F\u203F\u2040";

    private static readonly XmlReaderSettings Fragment = new()
    {
        ConformanceLevel = ConformanceLevel.Fragment,
        DtdProcessing = DtdProcessing.Prohibit,
    };

    public static bool IsLanguage(ReadOnlySpan<char> text) => Language().IsMatch(text);

    public static bool IsName(ReadOnlySpan<char> text) => Name().IsMatch(text);

    public static bool IsNameToken(ReadOnlySpan<char> text) => NameToken().IsMatch(text);

    /// <summary>
    /// Nearly any text can be escaped into a URI reference, but not one whose scheme is malformed. XML Schema drops the
    /// spaces before it.
    /// </summary>
    public static bool IsUri(string text)
    {
        var end = text.AsSpan().IndexOfAny(":/?#");
        var hasScheme = end >= 0 && text[end] == ':';
        return !hasScheme || Uri.CheckSchemeName(text[..end].TrimStart());
    }

    public static string? Hex(string text) =>
        text.Length % 2 == 0 && text.All(char.IsAsciiHexDigit) ? text.ToUpperInvariant() : null;

    public static string? Base64(string text)
    {
        var compact = text.Replace(" ", "", StringComparison.Ordinal);
        var bytes = new byte[compact.Length];
        if (!Convert.TryFromBase64String(compact, bytes, out var length))
            return null;
        return Convert.ToBase64String(bytes, 0, length) == compact ? compact : null;
    }

    /// <summary>
    /// The fragment's nodes, whatever the order of attributes, the quotes and the form of empty elements.
    /// </summary>
    public static string? Xml(string text)
    {
        var nodes = new StringBuilder();
        try
        {
            using var reader = XmlReader.Create(new StringReader(text), Fragment);
            while (reader.Read())
            {
                nodes
                    .Append('\0')
                    .Append((int)reader.NodeType)
                    .Append('\0')
                    .Append(reader.Name)
                    .Append('\0')
                    .Append(reader.Value);
                var name = reader.Name;
                var isEmpty = reader.IsEmptyElement;
                SortedSet<string> attributes = new(StringComparer.Ordinal);
                while (reader.MoveToNextAttribute())
                    attributes.Add($"\u0001{reader.Name}={reader.Value}");
                nodes.AppendJoin("", attributes);
                if (isEmpty)
                    nodes.Append('\0').Append((int)XmlNodeType.EndElement).Append('\0').Append(name).Append('\0');
            }
            return nodes.ToString();
        }
        catch (XmlException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\A[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*\z", RegexOptions.ExplicitCapture)]
    private static partial Regex Language();

    [GeneratedRegex(@"\A[" + NameStart + "][" + NameRest + @"]*\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\A[" + NameRest + @"]+\z")]
    private static partial Regex NameToken();
}
