using MetaReasons.Engine.Ontology;

namespace MetaReasons.Engine.Tests.Tableau;

/// <summary>
/// Seeded axioms over few names. Only r and s are ever counted, and only t is ever transitive or chained.
/// </summary>
internal sealed class RandomOntology(int seed, int classes, int individuals)
{
    private readonly Random random = new(seed);

    public static Concept.Named Class(int i) => new($"urn:x:C{i}");

    public static Term Individual(int i) => Term.Iri($"urn:x:i{i}");

    public int Next(int bound) => random.Next(bound);

    public Concept Expression(int depth) =>
        Next(depth == 0 ? 4 : 14) switch
        {
            0 when individuals > 0 => new Concept.OneOf([SomeIndividual()]),
            < 3 => Class(Next(classes)),
            3 => new Concept.Not(Class(Next(classes))),
            4 => new Concept.Not(Expression(depth - 1)),
            5 or 6 => new Concept.And([Expression(depth - 1), Expression(depth - 1)]),
            7 => new Concept.Or([Expression(depth - 1), Expression(depth - 1)]),
            8 or 9 => new Concept.Some(Property("rst"), Expression(depth - 1)),
            10 or 11 => new Concept.Only(Property("rst"), Expression(depth - 1)),
            _ => new Concept.Cardinality(
                Property("rs"),
                (Bound)Next(3),
                1 + Next(2),
                Next(2) == 0 ? null : Expression(depth - 1)
            ),
        };

    /// <param name="beyondShoiq">Whether to use chains, Self and disjoint properties too.</param>
    public OwlAxiom Axiom(bool beyondShoiq) =>
        Next(beyondShoiq ? 22 : 18) switch
        {
            0 when individuals > 0 => new OwlAxiom.Fact(
                SomeIndividual(),
                Property("rst") with
                {
                    IsInverse = false,
                },
                SomeIndividual(),
                Next(5) == 0
            ),
            1 when individuals > 0 => new OwlAxiom.Instance(SomeIndividual(), Expression(2)),
            2 when individuals > 1 => new OwlAxiom.DifferentIndividuals([Individual(0), Individual(1)]),
            < 8 => new OwlAxiom.SubClassOf(Class(Next(classes)), Expression(2)),
            < 11 => new OwlAxiom.EquivalentClasses([Class(Next(classes)), Expression(2)]),
            < 13 => new OwlAxiom.SubClassOf(Expression(2), Expression(1)),
            13 => new OwlAxiom.SubPropertyOf([Property("rs")], Property("rst")),
            14 => new OwlAxiom.Characteristics(new("urn:x:t"), [Characteristic.Transitive]),
            15 => new OwlAxiom.Characteristics(Property("rs"), [Characteristic.Functional]),
            16 => new OwlAxiom.Domain(Property("rst"), Expression(1)),
            17 => new OwlAxiom.DisjointClasses([Expression(1), Expression(0)]),
            18 => new OwlAxiom.SubPropertyOf(
                [Next(3) == 0 ? new("urn:x:t") : Property("rs"), Property("rs")],
                new("urn:x:t")
            ),
            19 => new OwlAxiom.DisjointProperties([Property("r"), Property("s")]),
            20 => new OwlAxiom.SubClassOf(
                Expression(0),
                Next(2) == 0 ? new Concept.Self(Property("rs")) : new Concept.Not(new Concept.Self(Property("rs")))
            ),
            _ => new OwlAxiom.SubPropertyOf([Property("rs"), new("urn:x:t")], new("urn:x:t")),
        };

    private Term SomeIndividual() => Individual(Next(individuals));

    private PropertyExpression Property(string among) => new($"urn:x:{among[Next(among.Length)]}", Next(3) == 0);
}
