namespace MetaReasons.Syntax.Formats.RdfXml;

/// <summary>The kinds of attribute that an element of RDF/XML can have. Error messages show these names.</summary>
[Flags]
internal enum RdfXmlAttributes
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
