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
    TriX,
    RdfJson,

    /// <summary>This and those after it are read, and not written.</summary>
    RdfA,
    OwlXml,
    OwlFunctional,
    Manchester,
}
