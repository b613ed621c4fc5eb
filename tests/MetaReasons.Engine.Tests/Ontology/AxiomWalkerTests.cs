using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Ontology.Models;
using MetaReasons.Engine.Tableau.Knowledge;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tests.Ontology;

public sealed class AxiomWalkerTests
{
    private static readonly Concept.Named A = new("urn:A");
    private static readonly Concept.Named B = new("urn:B");
    private static readonly PropertyExpression P = new("urn:p");
    private static readonly PropertyExpression Q = new("urn:q");
    private static readonly Term X = Term.Iri("urn:x");
    private static readonly Term Y = Term.Iri("urn:y");

    [Fact]
    public void Every_kind_of_axiom_gives_its_names()
    {
        AssertNames("A", new OwlAxiom.Declaration(EntityKind.Class, A.Iri));
        AssertNames("p", new OwlAxiom.Declaration(EntityKind.ObjectProperty, P.Iri));
        AssertNames("x", new OwlAxiom.Declaration(EntityKind.Individual, X.Value));
        AssertNames("A B", new OwlAxiom.SubClassOf(A, B));
        AssertNames("A B", new OwlAxiom.EquivalentClasses([A, B]));
        AssertNames("A B", new OwlAxiom.DisjointClasses([A, B]));
        AssertNames("A B", new OwlAxiom.DisjointUnion(A, [B]));
        AssertNames("A p q", new OwlAxiom.HasKey(A, [P, Q]));
        AssertNames("p q", new OwlAxiom.SubPropertyOf([P], Q));
        AssertNames("p q", new OwlAxiom.SubPropertyOf([P, P], Q));
        AssertNames("p q", new OwlAxiom.EquivalentProperties([P, Q]));
        AssertNames("p q", new OwlAxiom.DisjointProperties([P, Q]));
        AssertNames("p q", new OwlAxiom.InverseOf(P, Q));
        AssertNames("A p", new OwlAxiom.Domain(P, A));
        AssertNames("A p", new OwlAxiom.Range(P, A));
        AssertNames("p", new OwlAxiom.Characteristics(P, [Characteristic.Transitive]));
        AssertNames("A x", new OwlAxiom.Instance(X, A));
        AssertNames("p x y", new OwlAxiom.Fact(X, P, Y));
        AssertNames("x y", new OwlAxiom.SameIndividual([X, Y]));
        AssertNames("x y", new OwlAxiom.DifferentIndividuals([X, Y]));
    }

    [Fact]
    public void Every_kind_of_expression_gives_its_names()
    {
        AssertNames("A B x", new Concept.And([A, new Concept.Not(B)]));
        AssertNames("A x y", new Concept.Or([A, new Concept.OneOf([Y])]));
        AssertNames("A p q x", new Concept.Some(P, new Concept.Only(Q, A)));
        AssertNames("p q x", new Concept.Cardinality(P, Bound.Min, 2, new Concept.Self(Q)));
        AssertNames("p x", new Concept.Cardinality(P, Bound.Max, 1, null));
        AssertNames("p x y", new Concept.Value(P, Y));
    }

    [Fact]
    public void Datatypes_and_literals_are_mentioned_but_are_no_classes_or_individuals()
    {
        var fact = new OwlAxiom.Fact(X, P, Term.Literal("1"));
        var range = new OwlAxiom.Range(Q, new Concept.Faceted(Xsd.Namespace + "int", []));
        Assert.Equal([X, Term.Literal("1")], new Mentions(fact).Terms);
        Assert.Equal([Xsd.Namespace + "int"], new Mentions(range).Classes);

        var signature = new Signature([
            fact,
            range,
            new OwlAxiom.Declaration(EntityKind.Datatype, A.Iri),
            new OwlAxiom.Declaration(EntityKind.AnnotationProperty, "urn:note"),
        ]);
        Assert.Empty(signature.Classes);
        Assert.Equal([X], signature.Individuals);
        Assert.Equal([P.Iri, Q.Iri], signature.Properties);
        Assert.Superset(signature.Properties, signature.DataProperties);
    }

    [Fact]
    public void The_range_of_a_property_above_a_data_property_is_no_class()
    {
        var signature = new Signature([
            new OwlAxiom.Range(Q, B),
            new OwlAxiom.Domain(Q, A),
            new OwlAxiom.SubPropertyOf([P], Q),
            new OwlAxiom.Declaration(EntityKind.DataProperty, P.Iri),
        ]);
        Assert.Contains(Q.Iri, signature.DataProperties);
        Assert.Equal([A.Iri], signature.Classes);
    }

    private static void AssertNames(string expected, Concept concept) =>
        AssertNames(expected, new OwlAxiom.Instance(X, concept));

    private static void AssertNames(string expected, OwlAxiom axiom)
    {
        var mentions = new Mentions(axiom);
        var signature = new Signature([axiom]);
        Assert.Equal(expected, Text(mentions.Names, mentions.Terms));
        Assert.Equal(expected, Text(signature.Classes.Concat(signature.Properties), signature.Individuals));
    }

    private static string Text(IEnumerable<string> names, IEnumerable<Term> terms) =>
        string.Join(' ', names.Concat(terms.Select(term => term.Value)).Distinct().Select(iri => iri["urn:".Length..]));
}
