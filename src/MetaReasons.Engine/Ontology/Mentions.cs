namespace MetaReasons.Engine.Ontology;

/// <summary>What one axiom names.</summary>
internal sealed class Mentions : AxiomWalker
{
    public Mentions(OwlAxiom axiom) => Walk(axiom);

    /// <summary>Classes and datatypes.</summary>
    public List<string> Classes { get; } = [];

    public List<PropertyExpression> Properties { get; } = [];

    /// <summary>Each range or filler, with its property.</summary>
    public List<(PropertyExpression Property, Concept Filler)> Fillers { get; } = [];

    /// <summary>Individuals and literals.</summary>
    public List<Term> Terms { get; } = [];

    /// <summary>The IRIs of the classes, datatypes and properties.</summary>
    public IEnumerable<string> Names =>
        Classes
            .Concat(Properties.Select(property => property.Iri))
            .Concat(Terms.Select(term => term.Datatype).OfType<string>());

    /// <summary>True if the axiom is about individuals, and so no part of the schema.</summary>
    public static bool IsAboutIndividuals(OwlAxiom axiom) =>
        axiom
            is OwlAxiom.Instance
                or OwlAxiom.Fact
                or OwlAxiom.SameIndividual
                or OwlAxiom.DifferentIndividuals
                or OwlAxiom.Declaration { Kind: EntityKind.Individual };

    protected override void OnClass(string iri, string? valueOf) => Classes.Add(iri);

    protected override void OnProperty(PropertyExpression property, bool hasData) => Properties.Add(property);

    protected override void OnTerm(Term term) => Terms.Add(term);

    protected override void OnFiller(PropertyExpression property, Concept filler) => Fillers.Add((property, filler));
}
