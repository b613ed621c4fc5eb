using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats;
using MetaReasons.TestKit;
using static MetaReasons.Core.Tests.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

public sealed class RoundTripTests
{
    private static readonly string[] Properties =
    [
        "a",
        ":p",
        "<http://EX.org:80/%7Eé>",
        "<e:p>",
        "<http://e/1a.b->",
        $"<{Rdf.Namespace}first>",
        $"<{Rdf.Namespace}rest>",
    ];
    private static readonly string[] Nodes =
    [
        "_:a",
        "_:b",
        "_:c",
        "_:d",
        "[]",
        ":",
        ":x\\.",
        ":é",
        ":%C3%A9",
        "<http://www.Department0.University0.edu>",
        "<http://e/a/../b?c=d&e#>",
        "<urn:x:😀>",
        "()",
    ];
    private static readonly string[] Values =
    [
        "''",
        "' '",
        "'\\r\\n\\t x\\r'",
        "'\"\\\\ <a>&amp; ]]> 😀 \\u0085\\u2028'",
        "'x'@en-GB",
        "''^^:t",
        "01",
        "-1.50",
        "1e0",
        ".5",
        "true",
        "'@id'",
        $"'1.'^^<{Xsd.Namespace}decimal>",
        $"'1'^^<{Xsd.Namespace}double>",
        $"'true'^^<{Xsd.Namespace}integer>",
        $"''^^<{Xsd.Namespace}integer>",
        $"'<b >'^^<{Rdf.Namespace}XMLLiteral>",
        "( 1 ( _:a ) [ :p 2 ] )",
        "[ :p [ a :C ] ]",
    ];

    public static TheoryData<RdfFormat> Formats => [.. Enum.GetValues<RdfFormat>().Where(RdfFormats.IsWritten)];

    [Theory, MemberData(nameof(Formats))]
    public void Random_graphs_with_awkward_terms_come_back_the_same(RdfFormat format)
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            string Pick(string[] choices) => choices[random.Next(choices.Length)];
            var statements = Enumerable
                .Range(0, random.Next(14))
                .Select(_ =>
                    $"{(RdfFormats.HoldsQuads(format) ? Pick(["", "", ":g", "_:a"]) : "")} {{ {Pick(Nodes)} {Pick(Properties)} {Pick([.. Nodes, .. Nodes, .. Values])} }}"
                )
                .ToArray();

            // dotNetRDF reads no blank node as the name of a graph, and in RDF/JSON no scheme of one letter.
            if (format is RdfFormat.TriX or RdfFormat.RdfJson)
                statements = Array.ConvertAll(statements, each =>
                    each.Replace("_:a {", ":h {").Replace("<e:p>", "<ex:p>")
                );
            var document = TriG(string.Join('\n', statements));
            var text = Write(document, format);
            Assert.Equal(Lines(document), Lines(RdfReader.Parse(text, format)));
            random.Shuffle(statements);
            Assert.Equal(text, Write(TriG(string.Join('\n', statements)), format));
        }
    }

    [Theory]
    [InlineData("brick/soda_brick.ttl", RdfFormat.JsonLd)]
    [InlineData("brick/Brick.ttl", RdfFormat.RdfXml)]
    [InlineData("pizza/pizza.owl", RdfFormat.Turtle)]
    [InlineData("prov/prov-o.rdf", RdfFormat.JsonLd)]
    [InlineData("prov/provbench/taverna-2279.ttl", RdfFormat.NTriples)]
    [InlineData("nanopub/nextprot-1.trig", RdfFormat.JsonLd)]
    [InlineData("nanopub/disgenet-v3.0.0.0-1.trig", RdfFormat.NQuads)]
    [InlineData("daml/daml+oil.daml", RdfFormat.Turtle)]
    [InlineData("daml/daml+oil-ex.daml", RdfFormat.RdfXml)]
    public void Real_files_come_back_the_same(string file, RdfFormat format)
    {
        var document = Read(SharedData.PathOf("data/" + file));
        Assert.NotEmpty(document.Graphs);
        Assert.Equal(Lines(document), Lines(RdfReader.Parse(Write(document, format), format)));
    }

    [Fact]
    public void Lubm_keeps_its_iris_and_agrees_with_its_n_triples()
    {
        var department = Read(SharedData.PathOf("data/lubm/data/University0_0.owl"));
        Assert.NotEqual(Vocabulary.None, department.Terms.Find(Term.Iri("http://www.Department0.University0.edu")));
        var university = Read(SharedData.PathOf("data/lubm/university0.nt.gz"));
        int There(int id) => university.Terms.Find(department.Terms.Key(id));
        var facts = department
            .Graphs[Vocabulary.None]
            .All()
            .Where(t => t.P != Owl.Imports && t.O != Owl.Ontology)
            .ToList();
        Assert.Equal(8519, facts.Count);
        Assert.True(
            facts.TrueForAll(t =>
                university.Graphs[Vocabulary.None].Contains(new Triple(There(t.S), There(t.P), There(t.O)))
            )
        );
    }

    [Fact]
    public void Turtle_is_laid_out_for_reading_and_declares_only_used_prefixes() =>
        Assert.Equal(
            """
            @prefix : <http://e/> .

            :ann a :Person ;
                :likes ( 1 true ) ;
                :name "Ann",
                    "Anne"@fr ;
                :salary [
                    :amount 100
                ] .

            """,
            Write(
                TriG(
                    "@prefix u: <http://u/> . :g { :ann :salary [ :amount 100 ]; :name 'Anne'@fr, 'Ann'; a :Person } :ann :likes (1 true); :name 'Ann' ."
                ),
                RdfFormat.Turtle
            )
        );

    [Theory]
    [InlineData(":s <http://e/1> :o .")]
    [InlineData(":s <" + Rdf.Namespace + "li> :o .")]
    [InlineData(":s :p '\\u0001' .")]
    public void Rdf_xml_refuses_what_it_cannot_hold(string text) =>
        Assert.Equal(ErrorId.MrUnsupported, Refusal(() => Write(TriG(text), RdfFormat.RdfXml)));

    [Theory, MemberData(nameof(Formats))]
    public void A_term_that_would_forge_statements_is_refused(RdfFormat format)
    {
        var terms = new TermTable();
        foreach (
            var term in new[]
            {
                Term.Iri("http://e/a> . <http://e/b"),
                Term.Iri("relative"),
                Term.Text("x", "en ."),
                Term.Literal("x", "http://e/>"),
                Term.Blank("a b"),
            }
        )
        {
            var graph = Graph.Of([new Triple(Rdf.Nil, Rdf.Value, terms.Intern(term))]);
            Assert.Equal(
                ErrorId.MrUnsupported,
                Refusal(() => RdfWriter.Write(Stream.Null, format, [(null, graph)], terms, [], new ProgressMonitor()))
            );
        }
    }
}
