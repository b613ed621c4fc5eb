namespace MetaReasons;

/// <summary>An individual of a dataset. As text it is its name in Manchester syntax.</summary>
/// <param name="Iri">For a blank node, its label.</param>
/// <param name="Component">Null unless it was asked for.</param>
public sealed record InstanceInfo(string Dataset, string Name, string Iri, IReadOnlyList<Statement>? Component)
{
    /// <summary>False if something was set aside that could change the list.</summary>
    public bool IsComplete { get; init; } = true;

    public override string ToString() => Name;
}
