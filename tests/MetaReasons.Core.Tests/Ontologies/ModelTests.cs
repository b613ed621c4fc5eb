using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Ontologies;

namespace MetaReasons.Core.Tests.Ontologies;

public sealed class ModelTests
{
    private const string Each = ":a a :A . :A rdfs:subClassOf [a owl:Restriction; owl:onProperty :p; ";
    private const string Adult =
        ":adult a rdfs:Datatype; owl:equivalentClass [a rdfs:Datatype; owl:onDatatype xsd:integer; owl:withRestrictions ([xsd:minInclusive 18])] . ";

    [Theory]
    [InlineData(Each + "owl:someValuesFrom :B] . :a :p :b .", ":b a :C . :C rdfs:subClassOf :B .")]
    [InlineData(Each + "owl:minCardinality 2] . :a :p :b .", ":c :q :a . :q owl:inverseOf :p .")]
    [InlineData(Each + "owl:maxCardinality 1] . :a :p :b, :c .", ":b owl:sameAs :d . :c owl:sameAs :d .")]
    [InlineData(Each + "owl:cardinality 2] . :a :p 1, 1.0 .", ":a :p 2 .")]
    [InlineData(":p a owl:FunctionalProperty . :a :p :b, :c .", ":b owl:sameAs :c .")]
    [InlineData(":A rdfs:subClassOf [owl:unionOf (:B :C)] . :a a :A .", ":a a :C .")]
    [InlineData(":A owl:disjointUnionOf (:B :C) . :a a :A .", ":a a :B .")]
    [InlineData(
        ":A owl:hasKey (:p :q) . :a a :A; :p 1; :q 2 . :b a :A; :p 1; :q 2 . :c a :A; :p 1; :q 3 .",
        ":a owl:sameAs :b ."
    )]
    [InlineData(":p a owl:ReflexiveProperty . :a a :A .", ":a :p :a .")]
    public void More_data_mends_a_violation(string broken, string remedy)
    {
        Assert.NotEmpty(Violations(broken));
        Assert.Empty(Violations(broken + remedy));
    }

    [Theory]
    [InlineData(Adult + ":p rdfs:range :adult . :b :p 18 .", ":a :p 17 .")]
    [InlineData(":p rdfs:range xsd:integer . :b :p 1 .", ":a :p 'one'^^xsd:integer .")]
    [InlineData(":A owl:disjointWith :B . :a a :A . :b a :B .", ":a a :B .")]
    [InlineData(":p owl:propertyDisjointWith :q . :a :p :b; :q :c .", ":a :q :b .")]
    [InlineData(":p a owl:IrreflexiveProperty . :a :p :b .", ":a :p :a .")]
    [InlineData(
        "[] a owl:NegativePropertyAssertion; owl:sourceIndividual :a; owl:assertionProperty :p; owl:targetIndividual :b . :a :p :c .",
        ":a :p :b ."
    )]
    public void A_violation_names_the_individual_and_the_statement(string sound, string fault)
    {
        Assert.Empty(Violations(sound));
        var violation = Assert.Single(Violations(sound + fault));
        Assert.Equal("urn:metareasons:local#a", violation.Individual.Value);
        Assert.Contains(violation.Statements, statement => statement.Subject.Equals(violation.Individual));
    }

    [Theory]
    [InlineData(":p rdfs:domain :A . :a :p :b .")]
    [InlineData(":p rdfs:range :A . :a :p :b .")]
    [InlineData(":p a owl:TransitiveProperty . :a :p :b . :b :p :c .")]
    [InlineData(":p a owl:SymmetricProperty . :a :p :b .")]
    [InlineData(":r owl:propertyChainAxiom (:p :q) . :a :p :b . :b :q :c .")]
    [InlineData(Each + "owl:allValuesFrom :B] . :a :p :b .")]
    public void Inferred_statements_count_unless_they_are_left_out(string turtle)
    {
        Assert.Empty(Violations(turtle));
        Assert.Single(Violations(turtle, statedOnly: true));
    }

    [Theory]
    [InlineData(":size a rdfs:Datatype . :p rdfs:range :size . :a :p 1 .")]
    [InlineData(":p a owl:DatatypeProperty; rdfs:range :size . :a :p 1 .")]
    [InlineData(Each + "owl:minCardinality 'many'] .")]
    public void What_cannot_be_checked_is_never_passed(string turtle) =>
        TestStore.Fails(ErrorId.MrUnsupported, () => Violations(turtle));

    [Fact]
    public void Hidden_statements_neither_break_nor_satisfy_an_axiom()
    {
        using var store = new TestStore();
        store.Load("d", Each + "owl:minCardinality 1] . :a :p :b . :q a owl:FunctionalProperty . :c :q 1, 2 .");
        store.Allow("eve", "Repository");
        store.Deny("eve", "Property p");
        store.Deny("eve", "Property q");
        Assert.Equal(
            "urn:metareasons:local#c",
            Assert.Single(store.Read().Models.Violations("d", false)).Individual.Value
        );
        var seen = Assert.Single(store.Read("eve").Models.Violations("d", false));
        Assert.Equal([":a rdf:type :A"], seen.Statements.Select(statement => statement.ToString()));
    }

    private static List<ModelViolation> Violations(string turtle, bool statedOnly = false)
    {
        using var store = new TestStore();
        store.Load("d", turtle);
        return [.. store.Read().Models.Violations("d", statedOnly)];
    }
}
