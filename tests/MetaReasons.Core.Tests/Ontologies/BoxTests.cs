using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Ontologies;
using MetaReasons.Features.Shared;

namespace MetaReasons.Core.Tests.Ontologies;

public sealed class BoxTests
{
    [Theory]
    [InlineData(AxiomBox.TBox, ":A a owl:Class")]
    [InlineData(AxiomBox.TBox, ":D a rdfs:Datatype")]
    [InlineData(AxiomBox.TBox, ":A rdfs:subClassOf :B")]
    [InlineData(AxiomBox.TBox, ":A owl:equivalentClass :B")]
    [InlineData(AxiomBox.TBox, ":A owl:unionOf (:B :C)")]
    [InlineData(AxiomBox.TBox, ":A owl:disjointWith :B")]
    [InlineData(AxiomBox.TBox, "[] a owl:AllDisjointClasses; owl:members (:A :B :C)")]
    [InlineData(AxiomBox.TBox, ":A owl:disjointUnionOf (:B :C)")]
    [InlineData(AxiomBox.TBox, ":A owl:hasKey (:p)")]
    [InlineData(AxiomBox.TBox, ":p rdfs:domain :A")]
    [InlineData(AxiomBox.TBox, ":p rdfs:range :A")]
    [InlineData(AxiomBox.TBox, ":p a owl:FunctionalProperty, owl:InverseFunctionalProperty")]
    [InlineData(AxiomBox.RBox, ":p a owl:ObjectProperty . :q a owl:DatatypeProperty . :r a owl:AnnotationProperty")]
    [InlineData(AxiomBox.RBox, ":p a owl:ReflexiveProperty, owl:SymmetricProperty, owl:TransitiveProperty")]
    [InlineData(AxiomBox.RBox, ":p a owl:IrreflexiveProperty, owl:AsymmetricProperty")]
    [InlineData(AxiomBox.RBox, ":p rdfs:subPropertyOf :q")]
    [InlineData(AxiomBox.RBox, ":p owl:propertyChainAxiom (:q :r)")]
    [InlineData(AxiomBox.RBox, ":p owl:equivalentProperty :q")]
    [InlineData(AxiomBox.RBox, ":p owl:propertyDisjointWith :q")]
    [InlineData(AxiomBox.RBox, "[] a owl:AllDisjointProperties; owl:members (:p :q :r)")]
    [InlineData(AxiomBox.RBox, ":p owl:inverseOf :q")]
    [InlineData(AxiomBox.ABox, ":a a owl:NamedIndividual, :A; :p :b, 1")]
    [InlineData(AxiomBox.ABox, ":a owl:sameAs :b; owl:differentFrom :c")]
    [InlineData(AxiomBox.ABox, "[] a owl:AllDifferent; owl:members (:a :b :c)")]
    [InlineData(
        AxiomBox.ABox,
        "[] a owl:NegativePropertyAssertion; owl:sourceIndividual :a; owl:assertionProperty :p; owl:targetValue 1"
    )]
    public void An_axiom_and_its_main_statement_are_in_the_same_box(AxiomBox box, string turtle)
    {
        using var store = new TestStore();
        store.Load("d", turtle + " .");
        var access = store.Read();
        var axioms = new UserOntology(access, access.Dataset("d"), null).Read.Axioms;

        Assert.NotEmpty(axioms);
        Assert.All(axioms, read => Assert.Equal(box, AxiomParts.BoxOf(read.Axiom)));
        Assert.All(axioms, read => Assert.Equal(box, Boxes.Of(read.Statements[0])));
    }
}
