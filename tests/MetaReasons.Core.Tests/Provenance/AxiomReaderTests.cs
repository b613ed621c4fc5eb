using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Tests.Provenance;

public class AxiomReaderTests
{
    [Theory]
    [InlineData("A and (p some (B or not C)) SubClassOf inverse p only {a, b}")]
    [InlineData("(p value a) EquivalentTo (p Self)")]
    [InlineData(
        "(p min 1) and (p max 2 B) and (p exactly 3) and (q min 1 xsd:int) DisjointWith (p max 1) or (p exactly 1 B)"
    )]
    [InlineData("q Range xsd:integer[>= 1, < 9] or not {1, 2}")]
    [InlineData("DisjointClasses: A, B, C")]
    [InlineData("A DisjointUnionOf B, C")]
    [InlineData("A HasKey p, inverse q")]
    [InlineData("p o inverse q SubPropertyOf r")]
    [InlineData("p SubPropertyOf inverse r")]
    [InlineData("EquivalentProperties: p, q")]
    [InlineData("DisjointProperties: p, q")]
    [InlineData("DisjointProperties: p, q, r")]
    [InlineData("p InverseOf q")]
    [InlineData("p Domain A")]
    [InlineData("Transitive: p")]
    [InlineData("Class: A")]
    [InlineData("a Type p some B")]
    [InlineData("a p b")]
    [InlineData("a not p 3")]
    [InlineData("a SameAs b")]
    [InlineData("DifferentIndividuals: a, b, c")]
    public void An_axiom_reads_back_from_its_statements(string text)
    {
        using var store = new TestStore();
        var axiom = store.Read().MetaAxiom(text);
        var terms = new TermTable();
        var graph = Graph.Of([
            .. RdfMapping
                .Of(axiom, "b")
                .Select(each => new Triple(terms.Intern(each.S), terms.Intern(each.P), terms.Intern(each.O))),
        ]);
        var reader = new AxiomReader(graph, terms);
        Assert.Equal([axiom], graph.All().Where(triple => !reader.IsPart(triple)).Select(reader.Axiom));
    }

    [Theory]
    [InlineData("_:c owl:complementOf _:c .")]
    [InlineData("_:c owl:unionOf _:l . _:l rdf:first :A ; rdf:rest _:l .")]
    [InlineData("_:c owl:unionOf _:l . _:l rdf:first :A, :B ; rdf:rest rdf:nil .")]
    [InlineData("_:c owl:unionOf [ rdf:first :A ] .")]
    [InlineData("_:c owl:unionOf () .")]
    [InlineData("_:c owl:someValuesFrom :A .")]
    [InlineData("_:c owl:onProperty :p ; owl:someValuesFrom :A ; owl:allValuesFrom :A .")]
    [InlineData("_:c owl:onProperty :p ; owl:maxCardinality -1 .")]
    [InlineData("_:c owl:onProperty :p ; owl:maxQualifiedCardinality 1 .")]
    [InlineData("_:c owl:onDatatype _:c ; owl:withRestrictions (3) .")]
    public void A_malformed_structure_reads_as_nothing(string turtle)
    {
        using var store = new TestStore();
        store.Load("d", turtle + " :X rdfs:subClassOf _:c .");
        var access = store.Read().Access;
        var graph = access.Visible(access.Dataset("d")).Base(store.Monitor);
        Assert.Null(
            new AxiomReader(graph, access.Snapshot.Terms).Axiom(
                graph.Match(Vocabulary.None, Rdfs.SubClassOf, Vocabulary.None).Single()
            )
        );
    }
}
