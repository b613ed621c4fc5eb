using System.Collections.Immutable;
using System.Text;
using System.Xml;

namespace MetaReasons.Syntax.Formats.RdfXml;

/// <summary>
/// The content of an element in Exclusive XML Canonicalization with comments, the lexical form of an rdf:XMLLiteral.
/// </summary>
internal static class XmlLiteral
{
    public static string Read(XmlInput input)
    {
        var text = new StringBuilder();
        Content(input, text, ImmutableDictionary<string, string>.Empty.Add("", ""));
        return text.ToString();
    }

    private static void Content(XmlInput input, StringBuilder text, ImmutableDictionary<string, string> declared)
    {
        var xml = input.Reader;
        if (xml.IsEmptyElement)
            return;
        while (xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    input.CheckDepth();
                    Content(input, text, StartTag(xml, text, declared));
                    text.Append("</").Append(xml.Name).Append('>');
                    break;
                case XmlNodeType.Comment:
                    text.Append("<!--").Append(xml.Value).Append("-->");
                    break;
                case XmlNodeType.ProcessingInstruction:
                    text.Append("<?")
                        .Append(xml.Name)
                        .Append(xml.Value.Length > 0 ? " " : "")
                        .Append(xml.Value)
                        .Append("?>");
                    break;
                default:
                    text.Append(Escaped(xml.Value).Replace(">", "&gt;"));
                    break;
            }
        }
    }

    private static ImmutableDictionary<string, string> StartTag(
        XmlReader xml,
        StringBuilder text,
        ImmutableDictionary<string, string> declared
    )
    {
        var used = new SortedDictionary<string, string>(StringComparer.Ordinal) { [xml.Prefix] = xml.NamespaceURI };
        var attributes = new SortedDictionary<string, (string Name, string Value)>(StringComparer.Ordinal);
        text.Append('<').Append(xml.Name);
        while (xml.MoveToNextAttribute())
        {
            if (xml.Prefix == "xmlns" || xml.Name == "xmlns")
                continue;
            attributes[xml.NamespaceURI + "\0" + xml.LocalName] = (xml.Name, xml.Value);
            if (xml.Prefix is not ("" or "xml"))
                used[xml.Prefix] = xml.NamespaceURI;
        }
        xml.MoveToElement();
        var declarations = used.Where(each => !declared.Contains(each))
            .Select(each => (Name: each.Key.Length == 0 ? "xmlns" : "xmlns:" + each.Key, each.Value));
        foreach (var (name, value) in declarations.Concat(attributes.Values))
            text.Append(' ').Append(name).Append("=\"").Append(EscapedAttribute(value)).Append('"');
        text.Append('>');
        return declared.SetItems(used);
    }

    private static string EscapedAttribute(string value) =>
        Escaped(value).Replace("\"", "&quot;").Replace("\t", "&#x9;").Replace("\n", "&#xA;");

    private static string Escaped(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace("\r", "&#xD;");
}
