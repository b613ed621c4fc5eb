namespace MetaReasons;

/// <summary>An ontology of the meta level, and its vocabulary.</summary>
/// <param name="Prefix">The store's prefix for <paramref name="Namespace"/>, if it has one.</param>
/// <param name="Namespace">For an imported theory, the namespace that most of its terms are in.</param>
public sealed record MetatheoryInfo(
    string Name,
    string? Prefix,
    string? Namespace,
    bool Enabled,
    bool BuiltIn,
    IReadOnlyList<VocabularyTerm> Classes,
    IReadOnlyList<VocabularyTerm> Properties,
    IReadOnlyList<VocabularyTerm> Individuals
)
{
    public override string ToString() => Name;
}
