namespace MetaReasons;

/// <summary>A class, property or individual of a metatheory.</summary>
/// <param name="Name">The IRI, written with the store's prefixes.</param>
public sealed record VocabularyTerm(string Name, string Iri, string? Comment)
{
    public override string ToString() => Name;
}
