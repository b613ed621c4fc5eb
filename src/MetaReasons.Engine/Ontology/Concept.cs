using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>
/// An OWL 2 class expression or data range; the two share their constructors. Walks over it recurse, so whoever builds
/// one from outside input keeps its <see cref="Depth"/> within <see cref="MostDepth"/>.
/// </summary>
internal abstract record Concept(int Depth, bool IsData)
{
    public const int MostDepth = 32;

    public static readonly Named Thing = new(Owl.Namespace + "Thing");

    public static readonly Named Nothing = new(Owl.Namespace + "Nothing");

    /// <summary>A class or a datatype.</summary>
    internal sealed record Named(string Iri) : Concept(1, IsDatatype(Iri));

    internal sealed record Faceted(string Datatype, Items<Facet> Facets) : Concept(1, true);

    internal sealed record And(Items<Concept> Parts)
        : Concept(1 + Parts.Max(part => part.Depth), Parts.Any(part => part.IsData));

    internal sealed record Or(Items<Concept> Parts)
        : Concept(1 + Parts.Max(part => part.Depth), Parts.Any(part => part.IsData));

    internal sealed record Not(Concept Operand) : Concept(1 + Operand.Depth, Operand.IsData);

    internal sealed record OneOf(Items<Term> Members)
        : Concept(1, Members.Any(member => member.Kind == TermKind.Literal));

    internal sealed record Some(PropertyExpression Property, Concept Filler) : Concept(1 + Filler.Depth, false);

    internal sealed record Only(PropertyExpression Property, Concept Filler) : Concept(1 + Filler.Depth, false);

    internal sealed record Value(PropertyExpression Property, Term Target) : Concept(1, false);

    internal sealed record Self(PropertyExpression Property) : Concept(1, false);

    /// <param name="Filler">Null when it is unqualified.</param>
    internal sealed record Cardinality(PropertyExpression Property, Bound Bound, int Count, Concept? Filler)
        : Concept(1 + (Filler?.Depth ?? 0), false);

    private static bool IsDatatype(string iri) =>
        iri.StartsWith(Xsd.Namespace, StringComparison.Ordinal)
        || iri
            is Rdfs.Namespace + "Literal"
                or Rdf.Namespace + "PlainLiteral"
                or Term.LangString
                or Rdf.Namespace + "XMLLiteral"
                or Rdf.Namespace + "HTML"
                or Owl.Namespace + "real"
                or Owl.Namespace + "rational";
}

internal enum Bound
{
    Min,
    Max,
    Exactly,
}
