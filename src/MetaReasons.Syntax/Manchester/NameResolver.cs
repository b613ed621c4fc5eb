namespace MetaReasons.Syntax.Manchester;

/// <summary>
/// Resolves a name as it was typed. Its meaning depends on whether it stands as a class, a property or an individual.
/// </summary>
/// <param name="IsProperty">
/// Whether an IRI is known as a property: "p EquivalentTo q" reads the same for classes.
/// </param>
internal sealed record NameResolver(
    Func<string, string> Class,
    Func<string, string> Property,
    Func<string, Term> Individual,
    Func<string, bool> IsProperty
)
{
    /// <summary>Whether an IRI that is not built in is known as a datatype.</summary>
    public Func<string, bool> IsDatatype { get; init; } = _ => false;

    /// <summary>For text that was printed with full IRIs.</summary>
    public static readonly NameResolver FullIris = new(
        name => name[1..^1],
        name => name[1..^1],
        name => name is ['_', ':', .. var label] ? Term.Blank(label) : Term.Iri(name[1..^1]),
        _ => false
    );
}
