namespace MetaReasons;

/// <summary>A named class and its place among the others. As text it is its name in Manchester syntax.</summary>
/// <param name="SuperClass">The IRIs of the classes directly above it.</param>
/// <param name="IsComplete">False if something was set aside that could put it below more, or leave it without
/// members.</param>
public sealed record ClassPosition(
    string Dataset,
    string Name,
    string Iri,
    IReadOnlyList<string> SuperClass,
    IReadOnlyList<string> EquivalentClass,
    bool IsSatisfiable,
    bool IsComplete
)
{
    public override string ToString() => Name;
}
