namespace MetaReasons;

/// <summary>The file formats of import and export.</summary>
public enum RdfFormat
{
    Turtle,
    TriG,
    NTriples,
    NQuads,
    RdfXml,
    JsonLd,
}
