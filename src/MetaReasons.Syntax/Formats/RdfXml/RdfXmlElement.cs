using System.Text;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.RdfXml;

/// <summary>A start tag of RDF/XML, with its attributes sorted into syntax and properties.</summary>
internal sealed class RdfXmlElement
{
    private const string Its = "http://www.w3.org/2005/11/its";

    private readonly XmlInput input;
    private readonly DocumentBuilder document;
    private readonly (int Line, int Column) position;
    private readonly string language;
    private RdfXmlAttributes present;
    private string? datatype;

    public RdfXmlElement(XmlInput input, DocumentBuilder document, string? baseIri)
    {
        var xml = input.Reader;
        input.CheckDepth();
        this.input = input;
        this.document = document;
        position = input.Position;
        language = xml.XmlLang;
        Name = xml.NamespaceURI + xml.LocalName;
        IsEmpty = xml.IsEmptyElement;
        BaseIri = baseIri;
        RdfName = xml.NamespaceURI == Rdf.Namespace ? xml.LocalName : null;
        if (xml.NamespaceURI.Length == 0)
            throw Error(
                $"The element <{xml.Name}> has no namespace, so this is not RDF/XML. Check the file, or declare xmlns."
            );
        while (xml.MoveToNextAttribute())
        {
            if (xml.Name == "xml:base")
                BaseIri = Resolve(xml.Value);
            else if (xml.Prefix == "xmlns" || xml.Name == "xmlns")
                document.Declare(xml.Prefix.Length == 0 ? "" : xml.LocalName, xml.Value);
            else if (!xml.Name.StartsWith("xml", StringComparison.OrdinalIgnoreCase))
                Attribute(xml.NamespaceURI, xml.LocalName, xml.Value);
        }
        xml.MoveToElement();
    }

    public string Name { get; }

    /// <summary>The local name, if the element is in the rdf: namespace.</summary>
    public string? RdfName { get; }

    public bool IsEmpty { get; }

    public string? BaseIri { get; }

    public string? Id { get; private set; }

    public string? About { get; private set; }

    public string? NodeId { get; private set; }

    public string? Resource { get; private set; }

    public string? ParseType { get; private set; }

    public List<(string Name, string Value)> Properties { get; } = [];

    public bool IsTyped => datatype is not null;

    public bool DescribesNode =>
        (present & (RdfXmlAttributes.Resource | RdfXmlAttributes.NodeId | RdfXmlAttributes.Properties)) != 0;

    /// <summary>Whether a name in the rdf: namespace belongs to the syntax, now or in the past.</summary>
    public static bool IsSyntax(string? rdfName) =>
        rdfName
            is "RDF"
                or "ID"
                or "about"
                or "parseType"
                or "resource"
                or "nodeID"
                or "datatype"
                or "Description"
                or "li"
                or "aboutEach"
                or "aboutEachPrefix"
                or "bagID";

    public void CheckName(string alsoAllowed)
    {
        if (RdfName != alsoAllowed && IsSyntax(RdfName))
            throw Error($"rdf:{RdfName} cannot be an element here. Check how the elements nest.");
    }

    /// <summary>Refuses the element if it has attributes other than these.</summary>
    public void Allow(RdfXmlAttributes allowed)
    {
        var extra = present & ~allowed;
        if (extra != RdfXmlAttributes.None)
            throw Error(
                $"Some attributes ({extra}) do not go with this element's place, content or other attributes. "
                    + "Remove them."
            );
    }

    public int Resolved(string reference) => Absolute(Resolve(reference));

    public int Absolute(string iri) => document.Terms.Intern(Term.Iri(Checked(iri)));

    /// <summary>Interns text with the element's datatype or language.</summary>
    public int Literal(string text) => document.Terms.Intern(LiteralTerm(text));

    public MrSyntaxException Error(string problem) => new(input.File, position.Line, position.Column, problem);

    private Term LiteralTerm(string text)
    {
        if (datatype is not null)
            return Term.Literal(text, Checked(Resolve(datatype)));
        if (language.Length == 0)
            return Term.Literal(text);
        if (!RdfNameChars.IsLanguage(language))
            throw Error($"'{language}' is not a language tag. Write one such as en-GB.");
        return Term.Text(text, language);
    }

    private string Resolve(string reference) => BaseIri is null ? reference : Iris.Resolve(BaseIri, reference);

    private string Checked(string iri) => Iris.IsValid(iri) ? iri : throw Error(Iris.DescribeInvalid(iri));

    private void Attribute(string space, string name, string value)
    {
        if (space.Length == 0)
        {
            // The first RDF specification allowed these five without a prefix.
            if (name is not ("ID" or "about" or "resource" or "parseType" or "type"))
                throw input.Error($"The attribute '{name}' has no namespace. Give it a prefix.");
            space = Rdf.Namespace;
        }
        var isRdf12 =
            (space, name)
            is
                (Rdf.Namespace, "version" or "annotation" or "annotationNodeID")
                or
                (Its, "dir" or "version");
        if (isRdf12 || (space, name, value) is (Rdf.Namespace, "parseType", "Triple"))
            throw Rdf12.Refusal($"the attribute {input.Reader.Name}=\"{value}\"", input.File, position.Line);

        switch (space == Rdf.Namespace ? name : null)
        {
            case "ID":
                Id = XmlName(value);
                present |= RdfXmlAttributes.Id;
                break;
            case "nodeID":
                NodeId = XmlName(value);
                present |= RdfXmlAttributes.NodeId;
                break;
            case "about":
                About = value;
                present |= RdfXmlAttributes.About;
                break;
            case "resource":
                Resource = value;
                present |= RdfXmlAttributes.Resource;
                break;
            case "datatype":
                datatype = value;
                present |= RdfXmlAttributes.Datatype;
                break;
            case "parseType":
                ParseType = value;
                present |= RdfXmlAttributes.ParseType;
                break;
            case var other when IsSyntax(other):
                throw input.Error($"rdf:{name} cannot be an attribute. Remove it.");
            default:
                Properties.Add((space + name, value));
                present |= RdfXmlAttributes.Properties;
                break;
        }
    }

    // Turtle took its name characters from XML, whose names may also end in a dot but not start with a digit.
    private string XmlName(string value)
    {
        var name = Encoding.UTF8.GetBytes(value.TrimEnd('.'));
        return name.Length > 0 && !char.IsAsciiDigit(value[0]) && RdfNameChars.LabelLength(name) == name.Length
            ? value
            : throw input.Error(
                $"'{value}' is not an XML name, which rdf:ID and rdf:nodeID need. "
                    + "Start it with a letter, or use rdf:about."
            );
    }
}
