using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using static MetaReasons.Engine.Tests.Tableau.RandomOntology;

namespace MetaReasons.Engine.Tests.Tableau;

public sealed class ReasonerTests
{
    private static readonly PropertyExpression R = new("urn:x:r"),
        S = new("urn:x:s");
    private static readonly Concept A = Class(0),
        B = Class(1);

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void A_nominal_that_counts_bounds_a_chain_of_unnamed_individuals(int most, bool isSatisfiable)
    {
        // Three disjoint classes follow each other without end, and every member points to one individual.
        var reasoner = Of([
            .. Enumerable
                .Range(0, 3)
                .Select(i => new OwlAxiom.SubClassOf(
                    Class(i),
                    new Concept.And([new Concept.Some(R, Class((i + 1) % 3)), new Concept.Value(S, Individual(0))])
                )),
            new OwlAxiom.DisjointClasses([A, B, Class(2)]),
            new OwlAxiom.Instance(
                Individual(0),
                new Concept.Cardinality(S with { IsInverse = true }, Bound.Max, most, null)
            ),
        ]);
        Assert.Equal(isSatisfiable, reasoner.IsSatisfiable(A));
    }

    [Fact]
    public void A_class_with_only_infinite_models_is_satisfiable() =>
        Assert.True(
            Of(
                    new OwlAxiom.SubClassOf(Concept.Thing, new Concept.Some(R, Concept.Thing)),
                    new OwlAxiom.Characteristics(R, [Characteristic.InverseFunctional])
                )
                .IsSatisfiable(new Concept.Cardinality(R with { IsInverse = true }, Bound.Max, 0, null))
        );

    [Fact]
    public void An_undecidable_axiom_blocks_only_the_tests_that_it_could_change()
    {
        var reasoner = Of(
            new OwlAxiom.SubClassOf(A, new Concept.And([B, new Concept.Some(R, B)])),
            new OwlAxiom.Characteristics(R, [Characteristic.Transitive, Characteristic.Functional])
        );
        Assert.True(reasoner.Entails(new OwlAxiom.SubClassOf(A, B)));
        Assert.False(reasoner.Entails(new OwlAxiom.SubClassOf(B, A)));
        Assert.True(reasoner.IsConsistent());
        Fails(ErrorId.MrUnsupported, () => reasoner.IsSatisfiable(A));
        Fails(ErrorId.MrUnsupported, () => reasoner.With(new OwlAxiom.Instance(Individual(0), A)).IsConsistent());
        Assert.Equal([Class(1).Iri], reasoner.Classes.Of(Class(0).Iri).Supers);
    }

    [Fact]
    public void Chains_that_define_each_other_are_not_decided() =>
        Fails(ErrorId.MrUnsupported, () =>
            Of(new OwlAxiom.SubPropertyOf([R, R], S), new OwlAxiom.SubPropertyOf([S, S], R))
                .IsSatisfiable(new Concept.Some(R, A))
        );

    [Fact]
    public void A_search_ends_at_its_timeout() =>
        Fails(ErrorId.MrLimitExceeded, () =>
            new Reasoner(
                [
                    new OwlAxiom.SubClassOf(
                        Concept.Thing,
                        new Concept.OneOf([.. Enumerable.Range(0, 30).Select(Individual)])
                    ),
                ],
                new ProgressMonitor(),
                TimeSpan.FromMilliseconds(50)
            ).IsSatisfiable(new Concept.Cardinality(R, Bound.Min, 31, null))
        );

    [Fact]
    public void An_expression_has_a_place_among_the_names()
    {
        var reasoner = Of(
            new OwlAxiom.Domain(R, A),
            new OwlAxiom.SubClassOf(B, new Concept.Some(S, A)),
            new OwlAxiom.SubPropertyOf([S], R),
            new OwlAxiom.SubClassOf(Class(2), B)
        );
        var position = reasoner.PositionOf(new Concept.Some(R, Concept.Thing));
        Assert.Equal([Class(0).Iri], position.Supers);
        Assert.Equal([Class(1).Iri], reasoner.Classes.Highest(position.Subs));
        Assert.Equal([Class(2).Iri], reasoner.Classes.Lowest(position.Subs));
        Assert.Equal([R.Iri], reasoner.Properties.Of(S.Iri).Supers);
    }

    private static Reasoner Of(params OwlAxiom[] axioms) => new(axioms, new ProgressMonitor());

    private static void Fails(ErrorId id, Func<object> ask) => Assert.Equal(id, Assert.Throws<MrException>(ask).Id);
}
