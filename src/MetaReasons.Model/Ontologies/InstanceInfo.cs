namespace MetaReasons;

/// <summary>An individual of a dataset. As text it is its name in Manchester syntax.</summary>
/// <param name="Iri">For a blank node, its label.</param>
/// <param name="Component">Null unless it was asked for.</param>
public sealed record InstanceInfo(string Dataset, string Name, string Iri, IReadOnlyList<Statement>? Component)
{
    public override string ToString() => Name;
}
