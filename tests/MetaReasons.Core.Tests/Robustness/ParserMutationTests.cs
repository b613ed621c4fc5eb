using System.Text;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Traces;
using MetaReasons.Engine.Traces.Processes;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Configuration;
using MetaReasons.Features.Queries;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Manchester;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Robustness;

public sealed class ParserMutationTests : IDisposable
{
    private const string Triples = """
        <http://e.org/a> <http://e.org/p> "x\t\u00e9"@en-GB . # note
        _:b <http://e.org/p> "1.5"^^<http://www.w3.org/2001/XMLSchema#decimal> .
        <http://e.org/a> <http://e.org/q> _:b .

        """;

    private const string Turtle = """"
        @prefix : <http://e.org/> . BASE <http://e.org/x/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        :a a :C ; :p [ :q ( 1 2.5 3e2 true ) ] , """long "text" """@en , 'b'^^xsd:string ; <../r> :d\-e%20 , _:n .
        """";

    private const string Xml = """
        <?xml version="1.0"?><!DOCTYPE rdf:RDF [<!ENTITY e "http://e.org/">]>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="&e;" xml:base="&e;x" xml:lang="en"><e:C rdf:ID="a" e:n="v">
        <e:p rdf:parseType="Collection"><rdf:Description rdf:nodeID="b"/></e:p><e:q rdf:parseType="Literal"><b>x</b></e:q><rdf:li rdf:resource="c" rdf:ID="r"/>
        <e:r rdf:parseType="Resource"><e:s rdf:datatype="&e;d">1</e:s></e:r></e:C></rdf:RDF>
        """;

    private const string Json = """
        {"@context":[{"@version":1.1,"@vocab":"http://e.org/","@base":"http://e.org/x","l":{"@container":"@list"},"m":{"@container":"@language"},"r":{"@reverse":"p"},
        "j":{"@type":"@json"},"i":{"@container":"@index","@type":"@id"},"C":{"@context":{"n":"@nest"}}},{"@language":"en"}],"@id":"g","@graph":[{"@id":"_:a","@type":["C"],
        "l":[1,2.5,[true]],"m":{"de":"x"},"r":{"@id":"b"},"j":{"k":null},"i":{"one":"c"},"n":{"v":{"@value":"1","@type":"d"}},"@included":[{"@id":"e","s":{"@set":["t"]}}]}]}
        """;

    private static readonly NameResolver Names = new(
        name => name.Replace("xsd:", "http://www.w3.org/2001/XMLSchema#"),
        name => $"urn:{name}",
        _ => Term.Iri("urn:i"),
        name => name == "p"
    );

    private readonly TestStore store = new(onDisk: true);

    public ParserMutationTests() =>
        store.Load("d", ":a :p :b, 1, 'x'@en . :b :p :c ; :q '2020-01-02T03:04:05Z'^^xsd:dateTime .");

    [Theory]
    [InlineData(RdfFormat.NTriples, Triples)]
    [InlineData(RdfFormat.NQuads, Triples + "_:b <http://e.org/p> \"y\" <http://e.org/g> .")]
    [InlineData(RdfFormat.Turtle, Turtle)]
    [InlineData(RdfFormat.TriG, Turtle + " :g { :a :p :b } GRAPH [] { [] :p () . }")]
    [InlineData(RdfFormat.RdfXml, Xml)]
    [InlineData(RdfFormat.JsonLd, Json)]
    public async Task Rdf(RdfFormat format, string valid)
    {
        await Mutations.Survives(valid, text => RdfReader.Parse(text, format));

        // As a file of unknown format, whose bytes need not be UTF-8.
        await Mutations.Survives(valid, text =>
        {
            File.WriteAllBytes(
                store.PathOf("data"),
                (text.Length % 4 == 0 ? Encoding.Latin1 : Encoding.UTF8).GetBytes(text)
            );
            RdfReader.Read(store.PathOf("data"), new ReadOptions(), store.Monitor);
        });
    }

    [Theory]
    [InlineData(
        "PREFIX e: <urn:e> SELECT DISTINCT ?s (GROUP_CONCAT(STR(?o); SEPARATOR=',') AS ?n) FROM :d { ?s (:p|^:q)+/!(a)? ?o OPTIONAL { ?o :q [] } } GROUP BY ?s HAVING (COUNT(*) > 0) ORDER BY DESC(?n) LIMIT 5 OFFSET 0"
    )]
    [InlineData(
        """CONSTRUCT { ?s :r (1 ?v) } { { SELECT * { GRAPH ?g { ?s ?p ?o } } } UNION { VALUES (?s ?o) { (:a UNDEF) } } MINUS { ?s :z 1.5e0 } BIND(IF(isLiteral(?o), -?o * 2 / 3, YEAR(?o)) AS ?v) }"""
    )]
    [InlineData(
        """ASK { ?s ?p ?o FILTER(REGEX(STR(?o), "^[a-z-[c]]{1,2}\\d*(x|y)$", "i") || REPLACE(SUBSTR("abc", 2, 1), "(b)", "$1") IN ("b"@en, xsd:integer("1")) && NOT EXISTS { ?o :p ?s }) }"""
    )]
    public Task Query(string valid) => Mutations.Survives(valid, text => store.Query(text));

    [Fact]
    public Task Update() =>
        Mutations.Survives(
            "INSERT DATA { GRAPH :d { :x :p [ :q 1 ] } } ; WITH :d DELETE { ?s :p ?o } INSERT { ?o :r ?s } USING :d WHERE { ?s :p ?o } ; CREATE SILENT GRAPH :e ; COPY :d TO :e ; DELETE WHERE { ?a :q ?b } ; DROP GRAPH :e",
            text =>
                store.Connection.Write(
                    default,
                    store.Monitor,
                    update => update.Queries.Run(new QueryInput(text), "d"),
                    commit: false
                )
        );

    [Theory]
    [InlineData(
        "A and not (p some (B or {a, b})) and inverse q min 2 C SubClassOf d only xsd:integer[>= 1, < 5] and e value \"x\"@en and p Self"
    )]
    [InlineData("p o inverse q SubPropertyOf r")]
    [InlineData("DisjointClasses: A, B, p exactly 1")]
    public Task Manchester(string valid) => Mutations.Survives(valid, text => AxiomParser.Parse(text, Names));

    [Fact]
    public Task TracePatterns() =>
        Mutations.Survives("((alice, ?) | 'a b'# | ?#)* . any . (?, hr) | empty", text => TracePattern.Parse(text));

    [Fact]
    public Task Processes() =>
        Mutations.Survives(
            "ann[ rec X . exists ?d : Loc({<ann, ?, any>}, {}, {<ann, any . (acm, ?)>}) . del(exists ?a . (?a p \"v\")^any & *(?d q 1)^(?, d), x) . ins(?d, x) . X + 0 ] || bob[ 0 ]",
            text => ProcessParser.Parse(text, null, name => $"urn:{name}")
        );

    [Fact]
    public Task Restrictions() =>
        Mutations.Survives("Pattern Class a, <http://e.org/b> Property rdfs:label ObjectInstance c", text =>
            store.Connection.Write(
                default,
                store.Monitor,
                update => update.Rules.New(new RuleInput("r") { Rights = [Right.Read], Restriction = text }),
                commit: false
            )
        );

    [Fact]
    public Task StatementLines() =>
        Mutations.Survives("hr wp:hasColor \"a\\\"b\"^^xsd:string", text => StatementLine.Parse(text));

    public void Dispose() => store.Dispose();
}
