using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Core.Tests.Sparql;

public sealed class QueryTests
{
    private readonly TestDataset data = new(
        """
        :a :p :b, :c; :n 1 . :b :p :c; :n 2.5 . :c :n 1e1; :r [ :s [ :t 1 ] ] .
        :g { :a :q 1 } :h { :a :q 1, 2 }
        """
    );

    [Theory]
    [InlineData("SELECT ?x ?v { ?x :n ?n OPTIONAL { ?x :p ?v FILTER(?n > 2) } } ORDER BY ?x", ":a -|:b :c|:c -")]
    [InlineData("SELECT ?x ?v { ?x :n ?n OPTIONAL { { ?x :p ?v FILTER(?n > 2) } } } ORDER BY ?x", ":a -|:b -|:c -")]
    [InlineData("SELECT ?x { ?x :n ?n { FILTER(BOUND(?n)) } }", "")]
    [InlineData("SELECT ?x { ?x :n 1 OPTIONAL { :b :p ?y OPTIONAL { ?x :n 2.5 } } FILTER(!BOUND(?y)) }", ":a")]
    [InlineData("SELECT ?x { ?x :n ?n FILTER(?n = 10) }", ":c")]
    [InlineData("SELECT ?x { ?x :n ?n } ORDER BY DESC(?n) LIMIT 2 OFFSET 1", ":b|:a")]
    [InlineData("SELECT ?v { VALUES ?v { 'b' 10 :z UNDEF 9.5 'B' } } ORDER BY ?v", "-|:z|9.5|10|B|b")]
    [InlineData("SELECT (COUNT(DISTINCT ?u) AS ?c) { ?x :n ?n { BIND(UUID() AS ?u) } }", "1")]
    [InlineData("SELECT ?v FROM :g FROM :h FROM :none { ?x ?p ?v } ORDER BY ?v", "1|2")]
    [InlineData("SELECT ?g FROM NAMED :g FROM NAMED :none { GRAPH ?g { ?s ?p ?o } }", ":g")]
    [InlineData("ASK FROM NAMED :g { { ?s ?p ?o } UNION { GRAPH :h { ?s ?p ?o } } }", "false")]
    [InlineData("DESCRIBE :c", ":c :n 1e1|:c :r _|_ :s _|_ :t 1")]
    [InlineData("CONSTRUCT { ?n :p ?x . ?x ?n 1 . ?x :p ?none . :k :k :k } { ?x :n ?n }", ":k :k :k")]
    [InlineData("\uFEFFselect $x # note\r\n{ ?x :n 1. }", ":a")]
    public void Answers(string query, string expected) => Assert.Equal(expected, data.Run(query));

    [Theory]
    [InlineData("1 = 1.0 && 1 = 1e0 && '01'^^xsd:int = 1 && !sameTerm(1, 01)", "true")]
    [InlineData("'a'^^:t = 'b'^^:t", "-")]
    [InlineData("'a'@en = 'a'@EN && 'a'@en != 'a' && :a != 'a'", "true")]
    [InlineData("'NaN'^^xsd:double = 'NaN'^^xsd:double", "false")]
    [InlineData("'2020-01-01T01:00:00+01:00'^^xsd:dateTime = '2019-12-31T24:00:00Z'^^xsd:dateTime", "true")]
    [InlineData("1 < 'a'", "-")]
    [InlineData("(1/0 || true) && !(1/0 && false)", "true")]
    [InlineData("DATATYPE('1'^^xsd:short + '1'^^xsd:byte)", "xsd:integer")]
    [InlineData("DATATYPE(1.0 * '1'^^xsd:float)", "xsd:float")]
    [InlineData("DATATYPE(4 / 2)", "xsd:decimal")]
    [InlineData("'300'^^xsd:byte + 1", "-")]
    [InlineData("0.1 + 0.2 -1*2", "-1.7")]
    [InlineData("9223372036854775807 + 1", "9223372036854775808")]
    [InlineData("1e0 / 0", "INF")]
    [InlineData("ROUND(-2.5)", "-2.0")]
    [InlineData("REGEX('A\\nb', '^a.B$', 'is')", "true")]
    [InlineData("REGEX('admin\\n', '^admin$')", "false")]
    [InlineData("REGEX('😀', '^.$') && REGEX('ab', 'a b', 'x') && !REGEX('ab', '.', 'q')", "true")]
    [InlineData("REGEX('a', '(')", "-")]
    [InlineData("REPLACE('abc', '(b)', '[$1\\\\$$2]')", "a[b$]c")]
    [InlineData("REPLACE('abc', 'x*', '-')", "-")]
    [InlineData(":unknown(1)", "-")]
    public void Computes(string expression, string expected) =>
        Assert.Equal(expected, data.Run($"SELECT ({expression} AS ?v) {{}}"));

    [Theory]
    [InlineData("SELECT ?x ?n { ?x :n ?n }", ":b 2.5")]
    [InlineData("SELECT ?y { ?y :n ?n { FILTER(?x = :b) } FILTER(?y = ?x) }", ":b")]
    [InlineData("SELECT ?c { { SELECT (COUNT(*) AS ?c) { ?x :p ?y } } }", "1")]
    [InlineData("SELECT ?x { ?x :n ?n MINUS { ?x :p :c } }", "")]
    [InlineData("SELECT ?x { VALUES ?x { :a :b } }", ":b")]
    [InlineData("ASK { BIND(:a AS ?x) }", "false")]
    public void A_parameter_is_bound_everywhere(string query, string expected) =>
        Assert.Equal(expected, data.Run(query, WithX(Term.Iri(TestDataset.Ex + "b"))));

    [Fact]
    public void A_parameter_stays_a_value() =>
        Assert.Equal("' } #", data.Run("SELECT ?x {}", WithX(Term.Literal("' } #"))));

    [Fact]
    public void An_unused_parameter_is_refused() =>
        Assert.Equal(
            ErrorId.MrInvalidArgument,
            Assert.Throws<MrException>(() => data.Run("ASK { ?X ?p ?o }", WithX(Term.Literal("a")))).Id
        );

    [Fact]
    public void Substituted_IRIs_apply_in_patterns_and_expressions() =>
        Assert.Equal(
            "2.5 :b",
            data.Run(
                "SELECT ?n (STR(:me) AS ?s) { :me :n ?n }",
                data.Context() with
                {
                    IriSubstitutions = new Dictionary<string, string>
                    {
                        [TestDataset.Ex + "me"] = TestDataset.Ex + "b",
                    },
                }
            )
        );

    [Fact]
    public void IRIs_keep_their_exact_text()
    {
        string[] iris =
        [
            "http://e.org",
            "http://e.org/",
            "http://E.org/",
            "http://e.org:80/",
            "http://e.org/~",
            "http://e.org/%7E",
            "http://e.org/a/../b",
            "http://e.org/b",
        ];
        var exact = new TestDataset(string.Concat(iris.Select(iri => $"<{iri}> :p '{iri}' .")));
        Assert.All(iris, iri =>
            Assert.Equal($"{iri} {iri}", exact.Run($"SELECT ?o (IRI(?o) AS ?i) {{ <{iri}> :p ?o }}"))
        );
    }

    [Theory]
    [InlineData("SELECT ?x { :secret :p* ?x }", ":secret")]
    [InlineData("SELECT ?x { VALUES ?x { :secret } ?x :p* ?y }", "")]
    [InlineData("SELECT DISTINCT ?x { VALUES ?x { :z :secret :z } }", ":z|:secret")]
    [InlineData("SELECT ?x { VALUES ?x { :z :secret } } GROUP BY ?x", ":z|:secret")]
    [InlineData("ASK { GRAPH :secret {} }", "false")]
    public void Terms_outside_the_dataset_change_nothing(string query, string expected)
    {
        Assert.Equal(expected, data.Run(query));
        data.Terms.Intern(Term.Iri(TestDataset.Ex + "secret"));
        Assert.Equal(expected, data.Run(query));
    }

    [Fact]
    public void An_unlisted_graph_answers_only_to_its_name()
    {
        data.Unlisted.Add(data.Terms.Find(Term.Iri(TestDataset.Ex + "h")));
        Assert.Equal(":g", data.Run("SELECT ?g { GRAPH ?g {} }"));
        Assert.Equal("true", data.Run("ASK { GRAPH :h { :a :q 2 } }"));
    }

    [Fact]
    public void Reports_what_it_names()
    {
        var query = SparqlQuery.Parse(
            "PREFIX xsd: <urn:x:> SELECT * { ?b a :C; xsd:p [ :q ?a ] }",
            TestDataset.Prefixes
        );
        Assert.Equal(["b", "a"], query.Variables);
        Assert.Equal([""], query.UsedPrefixes.Keys);
        Assert.Equal([Rdf.Namespace + "type", TestDataset.Ex + "C", "urn:x:p", TestDataset.Ex + "q"], query.Iris);
    }

    [Theory]
    [InlineData("ASK { ?s no:p ?o }", ErrorId.MrUnknownPrefix)]
    [InlineData("ASK { SERVICE SILENT :s { ?s ?p ?o } }", ErrorId.MrUnsupported)]
    [InlineData("ASK { <relative> ?p ?o }", ErrorId.MrSyntaxError)]
    [InlineData("ASK { ?s ?p '\\uD800' }", ErrorId.MrSyntaxError)]
    [InlineData("ASK { FILTER(COUNT(*) > 1) }", ErrorId.MrSyntaxError)]
    [InlineData("SELECT ?x { ?x ?p ?o } GROUP BY (STR(?x) AS ?x)", ErrorId.MrSyntaxError)]
    [InlineData("", ErrorId.MrSyntaxError)]
    public void Refuses(string query, ErrorId id) =>
        Assert.Equal(id, Assert.ThrowsAny<MrException>(() => data.Run(query)).Id);

    [Fact]
    public void A_syntax_error_has_its_place()
    {
        var error = Assert.Throws<MrSyntaxException>(() =>
            SparqlQuery.Parse("ASK {\r\n  ?s ?p }", TestDataset.Prefixes, "q.rq")
        );
        Assert.Equal(("q.rq", 2, 9), (error.File, error.Line, error.Column));
    }

    private QueryContext WithX(Term value) =>
        data.Context() with
        {
            Parameters = new Dictionary<string, Term> { ["x"] = value },
        };
}
