using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tests.Rules;

public class ClosureTests
{
    [Theory]
    [InlineData("p subPropertyOf _i, _i inverseOf q, x p y", "y q x")]
    [InlineData("x a C, x a D, C subClassOf D", "x a D")]
    [InlineData("isA subPropertyOf type, x isA C, C subClassOf D", "x a D")]
    [InlineData("broader sameAs subClassOf, C broader D, x a C", "x a D")]
    [InlineData("p a Ordering, Ordering subClassOf TransitiveProperty, x p y, y p z", "x p z")]
    [InlineData("p a InverseFunctionalProperty, x p 1^integer, y p 01^int", "x sameAs y")]
    [InlineData("R onProperty p, R hasValue 1.0^decimal, x p 01^int", "x a R")]
    [InlineData("R onProperty p, R someValuesFrom positiveInteger, x p 7^byte", "x a R")]
    [InlineData("x a Thing, x sameAs x", "x a Thing")]
    public void This_is_shown(string asserted, string statement) => Assert.True(new Example(asserted).Shows(statement));

    [Theory]
    [InlineData("p a InverseFunctionalProperty, x p false^boolean, y p 0^integer", "x sameAs y")]
    [InlineData("p a InverseFunctionalProperty, x p P1D^duration, y p PT24H^duration", "x sameAs y")]
    [InlineData("p a FunctionalProperty, x p 11^integer, x p 12^integer", "11^integer sameAs 12^integer")]
    [InlineData("R onProperty p, R someValuesFrom positiveInteger, x p 0^byte", "x a R")]
    public void This_does_not_hold(string asserted, string statement) =>
        Assert.False(new Example(asserted).Holds(statement));

    [Theory]
    [InlineData("x p y", "x sameAs x")]
    [InlineData("C a Class, x a C", "x a Thing")]
    [InlineData("C a Class", "C equivalentClass C")]
    [InlineData("C a Class", "Nothing subClassOf C")]
    [InlineData("", "label a AnnotationProperty")]
    [InlineData("p range C, x p 1^integer", "1^integer a C")]
    [InlineData("p subPropertyOf _q, x p y", "x _q y")]
    [InlineData("C subClassOf _r, x a C", "x a _r")]
    [InlineData("p a SymmetricProperty, x p 1^integer, y q 01^int", "x p 01^int")]
    public void This_holds_and_is_not_shown(string asserted, string statement)
    {
        var example = new Example(asserted);
        Assert.True(example.Holds(statement));
        Assert.False(example.Shows(statement));
    }

    [Theory]
    [InlineData(
        "p a FunctionalProperty, x p 11^integer, x p 12^integer",
        "prp-fp: p type FunctionalProperty, x p 11^integer, x p 12^integer"
    )]
    [InlineData("p range byte, x p 300^integer", "dt-not-type: p range byte, x p 300^integer")]
    [InlineData("p subPropertyOf q, x p 2023-02-29^date", "dt-not-type: x p 2023-02-29^date")]
    [InlineData("x sameAs y, y sameAs z, x differentFrom z", "eq-diff1: x differentFrom z, x sameAs z")]
    [InlineData(
        "C disjointWith D, D disjointWith C, x a C, y a D, x sameAs y, y sameAs z",
        "cax-dw: C disjointWith D, x type C, y type D, x sameAs y"
    )]
    [InlineData("p a FunctionalProperty, x p 1^integer, x p 01^int, x p P1D^duration", "")]
    public void Conflicts_name_their_rule_and_statements_once(string asserted, string expected)
    {
        var example = new Example(asserted);
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                example.Closure.Conflicts.Select(conflict =>
                    $"{conflict.Rule}: "
                    + $"{string.Join(", ", conflict.Statements.Select(each => Example.Text(each, example.Terms)))}"
                )
            )
        );
    }

    [Theory]
    [InlineData("C subClassOf _r, _r onProperty p, _r someValuesFrom D", Reasoning.OwlRl, 1)]
    [InlineData("_r subClassOf C, _r onProperty p, _r someValuesFrom D", Reasoning.OwlRl, 0)]
    [InlineData("C equivalentClass _r, _r onProperty p, _r hasValue v", Reasoning.OwlRl, 0)]
    [InlineData(
        "C subClassOf _r, _r onProperty p, _r maxCardinality 2^integer, x a _s, _s onProperty p, "
            + "_s minCardinality 1^integer",
        Reasoning.OwlRl,
        2
    )]
    [InlineData(
        "p a ReflexiveProperty, C disjointUnionOf _l, C unionOf _l, _l first D, _l rest nil",
        Reasoning.OwlRl,
        3
    )]
    [InlineData("p propertyChainAxiom _l, _l first q, _l rest _l, C hasKey _m, _m first q", Reasoning.OwlRl, 2)]
    [InlineData("C subClassOf _r, _r complementOf _r", Reasoning.OwlRl, 1)]
    [InlineData("C subClassOf D, p inverseOf q, x a C", Reasoning.Rdfs, 1)]
    [InlineData("C subClassOf D, p inverseOf q, x a C", Reasoning.None, 2)]
    public void Unused_axioms_are_counted(string asserted, Reasoning reasoning, int count)
    {
        var example = new Example(asserted, reasoning);
        Assert.Equal(count, Example.Repacked(example.Closure, example.Terms).UnusedAxioms);
    }

    [Fact]
    public void A_closure_without_aliases_shares_the_asserted_relations()
    {
        var example = new Example("");
        var p = example.Id("p");
        var q = example.Id("q");
        var asserted = Graph.Of([new(p, Rdfs.Domain, example.Id("C")), new(q, p, q)]);
        var shown = RuleSets.For(Reasoning.OwlRl).Close(asserted, example.Terms, new ProgressMonitor()).Statements;
        Assert.Same(asserted[p], Assert.IsType<Graph>(shown)[p]);
    }

    [Fact]
    public void Every_damaged_byte_and_every_cut_is_noticed()
    {
        var example = new Example("x sameAs y, x differentFrom y, x p 1^int");
        using var stream = new MemoryStream();
        example.Closure.Pack(stream);
        var bytes = stream.ToArray();
        for (var at = 0; at < bytes.Length; at++)
        {
            Assert.Throws<InvalidDataException>(() => Closure.Unpack(new MemoryStream(bytes, 0, at), example.Terms));
            bytes[at] ^= 0x40;
            Assert.Throws<InvalidDataException>(() => Closure.Unpack(new MemoryStream(bytes), example.Terms));
            bytes[at] ^= 0x40;
        }
    }

    [Fact]
    public void Making_every_term_the_same_is_refused() =>
        Assert.Throws<MrException>(() => new Example("sameAs domain R, R onProperty sameAs, R hasValue x"));

    [Fact]
    public void Cancelling_stops_the_work() =>
        Assert.Throws<OperationCanceledException>(() =>
            RuleSets
                .For(Reasoning.OwlRl)
                .Close(Graph.Empty, new TermTable(), new ProgressMonitor(new CancellationToken(canceled: true)))
        );
}
