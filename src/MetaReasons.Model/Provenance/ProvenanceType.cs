namespace MetaReasons;

/// <summary>A standard for provenance, with the attributes that its atoms may have.</summary>
public sealed record ProvenanceType(string Name, IReadOnlyList<string> Attribute, bool BuiltIn)
{
    public override string ToString() => Name;
}
