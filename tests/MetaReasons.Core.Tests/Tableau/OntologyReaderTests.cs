using MetaReasons.Engine;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.Core.Tests.Tableau;

public class OntologyReaderTests
{
    [Theory]
    [InlineData(":p rdfs:subPropertyOf rdf:type .")]
    [InlineData("rdfs:subClassOf rdfs:domain :A .")]
    [InlineData(":A rdfs:subClassOf owl:TransitiveProperty .")]
    [InlineData("owl:Class rdfs:subClassOf :A .")]
    [InlineData(":A rdfs:subClassOf [ owl:onProperty :p ] .")]
    [InlineData(":A rdfs:subClassOf [ owl:onProperty rdfs:label ; owl:maxCardinality 0 ] .")]
    [InlineData("[] owl:distinctMembers (:a :b) .")]
    [InlineData(":D a rdfs:Datatype ; owl:equivalentClass :D .")]
    public void A_statement_that_cannot_be_read_is_reported(string turtle) => Assert.Single(Read(turtle).Unread);

    [Theory]
    [InlineData(":o a owl:Ontology ; :title 'x' . :a rdfs:label 'a' ; :p :b .", "a p b")]
    [InlineData(
        ":A rdfs:subClassOf [ owl:onProperty :p ; owl:minCardinality 1 ; owl:maxCardinality 2 ] .",
        "A SubClassOf p min 1 and p max 2"
    )]
    [InlineData(":A rdfs:subClassOf [ owl:unionOf () ] .", "A SubClassOf Nothing")]
    [InlineData(":D a rdfs:Datatype ; owl:equivalentClass [ owl:oneOf (1) ] . :p rdfs:range :D .", "p Range {1}")]
    public void Only_the_logical_content_is_kept(string turtle, string expected)
    {
        var read = Read(turtle);
        var printer = new ManchesterPrinter(iri => iri.Split('#')[1]);
        Assert.Empty(read.Unread);
        Assert.Equal(
            expected,
            printer
                .Print(read.Axioms.Single(each => each.Axiom is not OwlAxiom.Declaration).Axiom)
                .Replace("(", "")
                .Replace(")", "")
        );
    }

    private static ReadOntology Read(string turtle)
    {
        var prefixes =
            $"@prefix : <urn:x#> . @prefix owl: <{Owl.Namespace}> . @prefix rdf: <{Rdf.Namespace}> . @prefix rdfs: <{Rdfs.Namespace}> . ";
        var document = RdfReader.Parse(prefixes + turtle, RdfFormat.Turtle);
        return OntologyReader.Read(document.Graphs.Values.Single(), document.Terms, new ProgressMonitor());
    }
}
