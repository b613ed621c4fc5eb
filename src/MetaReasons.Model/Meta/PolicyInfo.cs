namespace MetaReasons;

/// <summary>A policy of the meta level: either an axiom in Manchester syntax or a SPARQL CONSTRUCT.</summary>
public sealed record PolicyInfo(string Name, string? Axiom, string? Construct)
{
    public override string ToString() => Name;
}
