namespace MetaReasons;

/// <summary>An object or data property of a dataset. As text it is its name in Manchester syntax.</summary>
public sealed record OntologyPropertyInfo(string Dataset, string Name, string Iri)
{
    public override string ToString() => Name;
}
