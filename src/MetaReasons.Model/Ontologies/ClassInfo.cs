namespace MetaReasons;

/// <summary>A named class of a dataset. As text it is its name in Manchester syntax.</summary>
public sealed record ClassInfo(string Dataset, string Name, string Iri)
{
    public override string ToString() => Name;
}
