using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Tableau;
using MetaReasons.Features.Ontologies;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Formats;

public sealed class DamlTests
{
    private const string March = "http://www.daml.org/2001/03/daml+oil#";
    private const string OnP = """<d:onProperty rdf:resource="#p"/>""";
    private const string Members =
        """rdf:parseType="daml:collection"><rdf:Description rdf:ID="B"/><rdf:Description rdf:ID="C"/>""";

    [Theory]
    [InlineData(
        """<d:Class rdf:ID="A"><d:sameClassAs rdf:resource="#B"/><d:equivalentTo rdf:resource="#C"/></d:Class>""",
        ":A a owl:Class; owl:equivalentClass :B, :C ."
    )]
    [InlineData(
        """<d:UniqueProperty rdf:ID="p"><d:equivalentTo><d:UnambiguousProperty rdf:ID="q"/></d:equivalentTo></d:UniqueProperty>""",
        ":p a owl:FunctionalProperty; owl:equivalentProperty :q . :q a owl:InverseFunctionalProperty ."
    )]
    [InlineData(
        """<d:Thing rdf:ID="a"><d:equivalentTo rdf:resource="#b"/><d:differentIndividualFrom rdf:resource="#c"/></d:Thing>""",
        ":a a owl:Thing; owl:sameAs :b; owl:differentFrom :c ."
    )]
    [InlineData(
        $"""<d:Class rdf:ID="A"><d:disjointUnionOf {Members}</d:disjointUnionOf></d:Class>""",
        ":A a owl:Class; owl:disjointUnionOf (:B :C) ."
    )]
    [InlineData(
        $"""<d:Class><d:disjointUnionOf {Members}</d:disjointUnionOf></d:Class>""",
        "[] a owl:Class; owl:unionOf _:l . [] a owl:AllDisjointClasses; owl:members _:l . _:l rdf:first :B; rdf:rest (:C) ."
    )]
    [InlineData(
        $"""<d:Restriction d:maxCardinalityQ=" 2 ">{OnP}<d:hasClassQ rdf:resource="http://www.w3.org/2000/10/XMLSchema#integer"/></d:Restriction>""",
        "[] a owl:Restriction; owl:onProperty :p; owl:maxQualifiedCardinality '2'^^xsd:nonNegativeInteger; owl:onDataRange xsd:integer ."
    )]
    [InlineData(
        $"""<d:Restriction>{OnP}<d:toClass rdf:resource="#B"/><d:hasClass rdf:resource="#C"/></d:Restriction>""",
        "[] a owl:Class; owl:intersectionOf ([a owl:Restriction; owl:onProperty :p; owl:allValuesFrom :B] [a owl:Restriction; owl:onProperty :p; owl:someValuesFrom :C]) ."
    )]
    [InlineData(
        """<d:Property rdf:ID="p"><d:range rdf:resource="http://www.w3.org/2000/10/XMLSchema#decimal"/></d:Property><rdf:Description rdf:ID="a"><p>1.5</p><q>2</q><q><x:integer rdf:value="3"/></q></rdf:Description>""",
        ":p a rdf:Property; rdfs:range xsd:decimal . :a :p 1.5; :q '2', 3 ."
    )]
    [InlineData(
        $"""<d:Class rdf:about="{March}List"><d:subClassOf rdf:resource="#A"/></d:Class>""",
        $"<{March}List> a owl:Class; rdfs:subClassOf :A ."
    )]
    public void Maps_to_owl(string daml, string turtle)
    {
        Assert.Equal(Parse(turtle), Read(daml, March));
        if (!daml.Contains(March, StringComparison.Ordinal))
            Assert.Equal(Parse(turtle), Read(daml, "http://www.daml.org/2000/12/daml+oil#"));
    }

    [Theory]
    [InlineData(
        $"""<rdf:Description rdf:ID="a" d:versionInfo="1"><p rdf:resource="{March}Class"/></rdf:Description>""",
        $":a <{March}versionInfo> '1'; :p <{March}Class> ."
    )]
    [InlineData(
        """<owl:Class rdf:ID="A"><d:sameClassAs rdf:resource="#B"/></owl:Class>""",
        $":A a owl:Class; <{March}sameClassAs> :B ."
    )]
    public void Leaves_other_files_alone(string xml, string turtle) => Assert.Equal(Parse(turtle), Read(xml, March));

    [Fact]
    public void Warns_of_a_term_without_a_counterpart()
    {
        using var store = new TestStore(onDisk: true);
        File.WriteAllText(
            store.PathOf("a.daml"),
            Wrapped("""<d:List rdf:ID="l"><d:item rdf:resource="#a"/></d:List>""", March)
        );
        store.ImportFiles([store.PathOf("a.daml")], "d");
        Assert.Contains("daml:item", Assert.Single(store.Monitor.TakeWarnings()), StringComparison.Ordinal);
        Assert.Equal(2, store.Statements("d", origin: Origin.Asserted).Length);
    }

    [Fact]
    public void The_definition_of_the_language_loads_without_redefining_owl()
    {
        using var store = new TestStore();
        store.ImportFiles([SharedData.PathOf("data/daml/daml+oil.daml")], "d");
        var subjects = store
            .Statements("d", origin: Origin.Asserted)
            .Select(line => line.Split(' ')[0])
            .Distinct()
            .ToList();
        Assert.Equal(
            ["owl:Nothing", "owl:Thing"],
            subjects.Where(name =>
                name.StartsWith("owl:", StringComparison.Ordinal) || name.StartsWith("rdf", StringComparison.Ordinal)
            )
        );
        Assert.Contains("daml:toClass", subjects);
    }

    [Fact]
    public void The_example_of_the_standard_classifies()
    {
        const string Example = "http://www.daml.org/2001/03/daml+oil-ex#";
        using var store = new TestStore();
        store.ImportFiles([SharedData.PathOf("data/daml/daml+oil-ex.daml")], "d");
        Assert.Contains(store.Monitor.TakeWarnings(), warning =>
            warning.Contains("XMLSchema#real", StringComparison.Ordinal)
        );
        Assert.Empty(Reasoner().Classes.Unsatisfiable);
        Assert.Equal(["Animal", "HumanBeing", "Male", "Man", "Person", "TallThing"], Supers("TallMan"));
        Assert.Equal(["Animal", "HumanBeing", "Person"], Supers("Senior"));

        store.Load(
            "d",
            """
            @prefix dt: <http://www.daml.org/2001/03/daml+oil-ex-dt#> .
            dt:over17 a rdfs:Datatype; owl:equivalentClass [a rdfs:Datatype; owl:onDatatype xsd:integer; owl:withRestrictions ([xsd:minExclusive 17])] .
            dt:over59 a rdfs:Datatype; owl:equivalentClass [a rdfs:Datatype; owl:onDatatype xsd:integer; owl:withRestrictions ([xsd:minExclusive 59])] .
            """
        );
        Assert.Equal(["Adult", "Animal", "HumanBeing", "Person"], Supers("Senior"));

        store.Load("d", $"<{Example}Santa> <{Example}associatedData> 3.14159 .");
        Assert.False(Reasoner().IsConsistent());

        Reasoner Reasoner() => new UserOntology(store.Read(), store.Read().Access.Dataset("d"), null).Reasoner;
        IEnumerable<string> Supers(string name) =>
            Reasoner()
                .Classes.Of(Example + name)
                .Supers.Select(iri => iri[Example.Length..])
                .Order(StringComparer.Ordinal);
    }

    [Theory]
    [InlineData("1", false)]
    [InlineData("1.0", false)]
    [InlineData("2", true)]
    public void One_value_is_never_both_in_and_outside_an_undefined_datatype(string other, bool isDecided)
    {
        using var store = new TestStore();
        store.Load(
            "d",
            $":p a owl:DatatypeProperty; rdfs:range :size . :q a owl:DatatypeProperty; rdfs:range [owl:complementOf :size] . :a :p 1 . :b :q {other} ."
        );
        var reasoner = new UserOntology(store.Read(), store.Read().Access.Dataset("d"), null).Reasoner;
        if (isDecided)
            Assert.True(reasoner.IsConsistent());
        else
            TestStore.Fails(ErrorId.MrUnsupported, () => reasoner.IsConsistent());
    }

    private static string Wrapped(string body, string daml) =>
        $"""
            <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#" xmlns:d="{daml}"
              xmlns:x="http://www.w3.org/2000/10/XMLSchema#" xmlns="urn:metareasons:local#" xml:base="urn:metareasons:local">{body}</rdf:RDF>
            """;

    private static string[] Read(string body, string daml) =>
        Lines(RdfReader.Parse(Wrapped(body, daml), RdfFormat.RdfXml));

    private static string[] Parse(string turtle) =>
        Lines(RdfReader.Parse(TestStore.Prologue + turtle, RdfFormat.Turtle));

    private static string[] Lines(RdfDocument document) =>
        [
            .. document
                .Graphs.Values.Single()
                .All()
                .Select(triple =>
                    (
                        S: document.Terms.Decode(triple.S),
                        P: document.Terms.Decode(triple.P),
                        O: document.Terms.Decode(triple.O)
                    )
                )
                .Select(each => $"{each.S} {each.P} {each.O} {each.O.Datatype}")
                .Order(StringComparer.Ordinal),
        ];
}
