namespace MetaReasons;

/// <summary>The three sorts of RDF term.</summary>
public enum TermKind
{
    Iri,
    Blank,
    Literal,
}
