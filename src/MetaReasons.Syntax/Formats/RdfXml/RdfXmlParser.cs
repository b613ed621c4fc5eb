using System.Text;
using System.Xml;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Syntax.Formats.RdfXml;

/// <summary>
/// The grammar of RDF 1.1 XML Syntax, section 7. Each production starts on an element's start tag and ends on its end.
/// </summary>
internal sealed class RdfXmlParser(XmlInput input, DocumentBuilder document, string? baseIri, ProgressMonitor monitor)
{
    private readonly XmlReader xml = input.Reader;
    private readonly HashSet<int> identifiers = [];

    public void Parse()
    {
        input.EnterRoot();
        input.RefuseOwlXml();
        var root = new RdfXmlElement(input, document, baseIri);
        if (root.RdfName == "RDF")
        {
            root.Allow(RdfXmlAttributes.None);
            while (NextChild(root) is { } child)
                Node(child);
        }
        else
        {
            Node(root);
        }
        // Whatever follows the root must be well formed too, or a second document would be lost.
        while (xml.Read()) { }
    }

    private RdfXmlElement? NextChild(RdfXmlElement parent)
    {
        while (!parent.IsEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element)
                return new RdfXmlElement(input, document, parent.BaseIri);
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && !string.IsNullOrWhiteSpace(xml.Value))
                throw input.Error("Text stands where only elements may. Put it inside a property element.");
        }
        return null;
    }

    private int Node(RdfXmlElement element)
    {
        element.CheckName(alsoAllowed: "Description");
        var naming = element switch
        {
            { Id: not null } => RdfXmlAttributes.Id,
            { About: not null } => RdfXmlAttributes.About,
            _ => RdfXmlAttributes.NodeId,
        };
        element.Allow(RdfXmlAttributes.Properties | naming);
        var subject = element.Id is not null ? Identified(element) : Named(element, element.About);
        if (element.RdfName != "Description")
            document.Add(subject, Rdf.Type, element.Absolute(element.Name));
        AddAttributes(subject, element);
        Properties(subject, element);
        return subject;
    }

    private void Properties(int subject, RdfXmlElement parent)
    {
        var members = 0;
        while (NextChild(parent) is { } element)
        {
            element.CheckName(alsoAllowed: "li");
            var predicate = element.Absolute(element.RdfName == "li" ? $"{Rdf.Namespace}_{++members}" : element.Name);
            var value = element.ParseType is null ? Content(element) : Parsed(element);
            document.Add(subject, predicate, value);
            if (element.Id is null)
                continue;
            var statement = Identified(element);
            document.Add(statement, Rdf.Type, Rdf.Statement);
            document.Add(statement, Rdf.Subject, subject);
            document.Add(statement, Rdf.Predicate, predicate);
            document.Add(statement, Rdf.Object, value);
        }
    }

    /// <summary>Reads the value of a property element that has an rdf:parseType.</summary>
    private int Parsed(RdfXmlElement element)
    {
        element.Allow(RdfXmlAttributes.Id | RdfXmlAttributes.ParseType);
        switch (element.ParseType)
        {
            case "Resource":
                var node = document.NewBlank();
                Properties(node, element);
                return node;
            case "Collection" or "daml:collection":
                List<int> items = [];
                while (NextChild(element) is { } child)
                    items.Add(Node(child));
                return document.List(items, Vocabulary.None);
            case not "Literal":
                monitor.Warn(
                    $"RDF 1.1 does not know parseType=\"{element.ParseType}\", "
                        + "so such content is read as an XML literal. For a list, write parseType=\"Collection\"."
                );
                break;
        }
        return document.Terms.Intern(Term.Literal(XmlLiteral.Read(input), Rdf.Namespace + "XMLLiteral"));
    }

    /// <summary>Reads the value of any other property element: a literal, a nested node or a reference.</summary>
    private int Content(RdfXmlElement element)
    {
        var text = "";
        StringBuilder? pieces = null;
        while (!element.IsEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType == XmlNodeType.Element)
                return Nested(element, pieces?.ToString() ?? text);
            if (xml.NodeType is XmlNodeType.Comment or XmlNodeType.ProcessingInstruction)
                continue;
            if (text.Length == 0)
                text = xml.Value;
            else
                (pieces ??= new StringBuilder(text)).Append(xml.Value);
        }
        text = pieces?.ToString() ?? text;
        if (!element.DescribesNode || !string.IsNullOrWhiteSpace(text))
        {
            element.Allow(RdfXmlAttributes.Id | RdfXmlAttributes.Datatype);
            return element.Literal(text);
        }
        element.Allow(
            RdfXmlAttributes.Id
                | RdfXmlAttributes.Properties
                | (element.Resource is null ? RdfXmlAttributes.NodeId : RdfXmlAttributes.Resource)
        );
        var node = Named(element, element.Resource);
        AddAttributes(node, element);
        return node;
    }

    private int Nested(RdfXmlElement property, string textBefore)
    {
        if (!string.IsNullOrWhiteSpace(textBefore))
            throw input.Error(
                "A property holds both text and an element. Escape the markup, or add rdf:parseType=\"Literal\"."
            );
        if (property.IsTyped)
            throw input.Error(
                "A property with rdf:datatype holds an element. "
                    + "Escape the markup, or use rdf:parseType=\"Literal\" instead."
            );
        property.Allow(RdfXmlAttributes.Id);
        var node = Node(new RdfXmlElement(input, document, property.BaseIri));
        return NextChild(property) is null
            ? node
            : throw input.Error(
                "A property holds a second node. Repeat the property, or add rdf:parseType=\"Collection\"."
            );
    }

    private void AddAttributes(int subject, RdfXmlElement element)
    {
        foreach (var (name, value) in element.Properties)
        {
            var predicate = element.Absolute(name);
            document.Add(subject, predicate, predicate == Rdf.Type ? element.Resolved(value) : element.Literal(value));
        }
    }

    private int Named(RdfXmlElement element, string? reference)
    {
        if (reference is not null)
            return element.Resolved(reference);
        return element.NodeId is { } label ? document.Blank("_:" + label) : document.NewBlank();
    }

    private int Identified(RdfXmlElement element)
    {
        var id = element.Resolved("#" + element.Id);
        return identifiers.Add(id)
            ? id
            : throw element.Error(
                $"rdf:ID=\"{element.Id}\" is used twice. Write rdf:about=\"#{element.Id}\" the second time."
            );
    }
}
