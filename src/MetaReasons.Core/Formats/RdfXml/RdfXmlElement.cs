using System.Text;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Formats;

/// <summary>A start tag of RDF/XML, with its attributes sorted into syntax and properties.</summary>
internal sealed class RdfXmlElement
{
    private readonly XmlInput input;
    private readonly DocumentBuilder document;
    private readonly (int Line, int Column) position;
    private readonly string language;
    private Parts present;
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

    [Flags]
    public enum Parts
    {
        None = 0,
        Id = 1,
        About = 2,
        NodeId = 4,
        Resource = 8,
        Datatype = 16,
        ParseType = 32,
        Properties = 64,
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

    public bool DescribesNode => (present & (Parts.Resource | Parts.NodeId | Parts.Properties)) != 0;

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

    public void Allow(Parts allowed)
    {
        if ((present & ~allowed) is not Parts.None and var extra)
            throw Error(
                $"Some attributes ({extra}) do not go with this element's place, content or other attributes. Remove them."
            );
    }

    public int Resolved(string reference) => Absolute(Resolve(reference));

    public int Absolute(string iri) => document.Terms.Intern(Term.Iri(Checked(iri)));

    public int Literal(string text) =>
        document.Terms.Intern(
            datatype is not null ? Term.Literal(text, Checked(Resolve(datatype)))
            : language.Length == 0 ? Term.Literal(text)
            : RdfNameChars.IsLanguage(language) ? Term.Text(text, language)
            : throw Error($"'{language}' is not a language tag. Write one such as en-GB.")
        );

    public MrSyntaxException Error(string problem) => new(input.File, position.Line, position.Column, problem);

    private string Resolve(string reference) => BaseIri is null ? reference : Iris.Resolve(BaseIri, reference);

    private string Checked(string iri) => Iris.IsValid(iri) ? iri : throw Error(Iris.Complaint(iri));

    private void Attribute(string space, string name, string value)
    {
        // The first RDF specification allowed these five without a prefix.
        if (space.Length == 0)
            space = name is "ID" or "about" or "resource" or "parseType" or "type"
                ? Rdf.Namespace
                : throw input.Error($"The attribute '{name}' has no namespace. Give it a prefix.");
        switch (space == Rdf.Namespace ? name : null)
        {
            case "ID":
                Id = XmlName(value);
                present = present | Parts.Id;
                break;
            case "nodeID":
                NodeId = XmlName(value);
                present = present | Parts.NodeId;
                break;
            case "about":
                About = value;
                present = present | Parts.About;
                break;
            case "resource":
                Resource = value;
                present = present | Parts.Resource;
                break;
            case "datatype":
                datatype = value;
                present = present | Parts.Datatype;
                break;
            case "parseType":
                ParseType = value;
                present = present | Parts.ParseType;
                break;
            case var other when IsSyntax(other):
                throw input.Error($"rdf:{name} cannot be an attribute. Remove it.");
            default:
                Properties.Add((space + name, value));
                present |= Parts.Properties;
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
                $"'{value}' is not an XML name, which rdf:ID and rdf:nodeID need. Start it with a letter, or use rdf:about."
            );
    }
}
