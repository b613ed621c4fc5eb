using System.Text;
using System.Xml;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Writing;

namespace MetaReasons.Syntax.Formats.RdfXml;

/// <summary>Writes RDF/XML with one rdf:Description for each subject.</summary>
internal sealed class RdfXmlWriter(ExportedStatements content, IReadOnlyList<KeyValuePair<string, string>> prefixes)
{
    private readonly Dictionary<int, (string Space, string Local)> properties = [];
    private readonly Dictionary<int, string> nodeIds = [];

    public void Write(Stream stream)
    {
        var statements = content.Graphs is [var only] ? only.Statements : [];
        foreach (var id in content.TermIds)
            CheckCharacters(content.Terms.Decode(id));
        foreach (var predicate in statements.Select(statement => statement.P).Distinct())
            properties[predicate] = Split(content.Terms.Decode(predicate).Value);

        // Entitize keeps a carriage return in a literal, which a reader would otherwise turn into a line feed.
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(false),
            Indent = true,
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        };
        using var xml = XmlWriter.Create(stream, settings);
        xml.WriteStartElement("rdf", "RDF", Rdf.Namespace);
        Declare(xml);
        foreach (var description in ExportedStatements.Runs(statements, statement => statement.S))
        {
            xml.WriteStartElement("Description", Rdf.Namespace);
            Node(xml, "about", description[0].S);
            foreach (var statement in description)
            {
                var (space, local) = properties[content.PollCancellation(statement).P];
                xml.WriteStartElement(local, space);
                if (content.Terms.IsLiteral(statement.O))
                    Literal(xml, content.Terms.Decode(statement.O));
                else
                    Node(xml, "resource", statement.O);
                xml.WriteEndElement();
            }
            xml.WriteEndElement();
        }
        xml.WriteEndElement();
        xml.WriteWhitespace("\n");
    }

    /// <summary>Splits a property into a namespace and the longest ending that is an XML name.</summary>
    private static (string Space, string Local) Split(string iri)
    {
        var start = iri.Length;
        while (XmlConvert.IsNCNameChar(iri[start - 1]))
            start--;
        while (start < iri.Length && !XmlConvert.IsStartNCNameChar(iri[start]))
            start++;
        var space = iri[..start];
        var local = iri[start..];
        var isReserved =
            space == "http://www.w3.org/2000/xmlns/" || (space == Rdf.Namespace && RdfXmlElement.IsSyntax(local));
        if (local.Length == 0 || isReserved)
            throw new MrException(
                ErrorId.MrUnsupported,
                $"RDF/XML has no element name for the property <{iri}>. Export as Turtle or N-Triples."
            );
        return (space, local);
    }

    private static void CheckCharacters(Term term)
    {
        foreach (var c in term.Value + term.Datatype)
        {
            if (!XmlConvert.IsXmlChar(c) && !char.IsSurrogate(c))
                throw new MrException(
                    ErrorId.MrUnsupported,
                    $"A term holds the character U+{(int)c:X4}, which XML cannot. Export as Turtle or N-Triples."
                );
        }
    }

    private static void Literal(XmlWriter xml, Term literal)
    {
        if (literal.Language is not null)
            xml.WriteAttributeString("xml", "lang", null, literal.Language);
        else if (literal.Datatype != Term.XsdString)
            xml.WriteAttributeString("datatype", Rdf.Namespace, literal.Datatype);
        xml.WriteString(literal.Value);
    }

    private void Declare(XmlWriter xml)
    {
        HashSet<string> taken = ["rdf"];
        var usable = prefixes
            .Where(prefix =>
                prefix.Key.Length > 0
                && XmlConvert.IsStartNCNameChar(prefix.Key[0])
                && prefix.Key.All(XmlConvert.IsNCNameChar)
            )
            .Where(prefix => !prefix.Key.StartsWith("xml", StringComparison.OrdinalIgnoreCase))
            .ToLookup(prefix => prefix.Value, prefix => prefix.Key);
        var namespaces = properties.Values.Select(name => name.Space).Except([Rdf.Namespace]);
        foreach (var space in namespaces.Order(StringComparer.Ordinal))
        {
            var invented = Enumerable.Range(taken.Count, taken.Count + 1).Select(number => $"ns{number}");
            var prefix = usable[space].Order(StringComparer.Ordinal).Concat(invented).First(taken.Add);
            xml.WriteAttributeString("xmlns", prefix, null, space);
        }
    }

    private void Node(XmlWriter xml, string attribute, int id)
    {
        if (content.Terms.IsIri(id))
        {
            xml.WriteAttributeString(attribute, Rdf.Namespace, content.Terms.Decode(id).Value);
            return;
        }
        // A label may start with a digit, and a node ID may not.
        nodeIds.TryAdd(id, $"b{nodeIds.Count}");
        xml.WriteAttributeString("nodeID", Rdf.Namespace, nodeIds[id]);
    }
}
