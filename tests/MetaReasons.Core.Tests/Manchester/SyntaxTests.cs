using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Shared;
using MetaReasons.Syntax.Manchester;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Manchester;

public sealed class SyntaxTests : IDisposable
{
    private readonly TestStore store = new();

    private MetaSyntax Syntax => field ??= new MetaSyntax(store.Read());

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData("p some A and B or not C SubClassOf: D", "((p some A) and B) or (not C) SubClassOf D")]
    [InlineData(
        "A that inverse(p) value create-do EquivalentTo d_a",
        "A and (inverse p value create-do) EquivalentTo d_a"
    )]
    [InlineData("p max 1 DisjointWith p min 2 {a,b}", "p max 1 DisjointWith p min 2 {a, b}")]
    [InlineData("p some xsd:decimal[>=0.8,<1] SubClassOf A", "p some xsd:decimal[>= 0.8, < 1] SubClassOf A")]
    [InlineData("r SubPropertyChain: p o inverse q", "p o inverse q SubPropertyOf r")]
    [InlineData("p Characteristics: Transitive", "Transitive: p")]
    [InlineData("Functional p", "Functional: p")]
    [InlineData("source EquivalentTo mr:derivedFrom", "EquivalentProperties: source, mr:derivedFrom")]
    [InlineData("p DisjointWith inverse q", "DisjointProperties: p, inverse q")]
    [InlineData("a Facts: not p 0.5f", "a not p \"0.5\"^^xsd:float")]
    [InlineData("'a b' Types: <urn:metareasons:local#Type>", ":a%20b Type :Type")]
    [InlineData("Class SubClassOf :2024", ":Class SubClassOf :2024")]
    [InlineData("a :value \"x\\\"\\n\"@de-CH")]
    [InlineData("p Characteristics: Symmetric, Irreflexive")]
    [InlineData("inverse p InverseOf q")]
    [InlineData("p Domain A")]
    [InlineData("p Range xsd:string[pattern \"a.*\"] or {1, true}")]
    [InlineData("A HasKey p, inverse q")]
    [InlineData("A DisjointUnionOf B, p Self")]
    [InlineData("DisjointClasses: A, B, p exactly 3")]
    [InlineData("a SameAs b")]
    [InlineData("a inverse p b")]
    [InlineData("DifferentIndividuals: a, b, c")]
    [InlineData("ObjectProperty: p")]
    public void An_axiom_prints_back(string text, string? printed = null)
    {
        var axiom = store.Read().MetaAxiom(text);
        Assert.Equal(printed ?? text, Syntax.ShowAxiom(ManchesterPrinter.FullIris.Print(axiom)));
        Assert.Equal(axiom, store.Read().MetaAxiom(printed ?? text));
        Assert.NotEmpty(RdfMapping.Of(axiom, "b"));
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("A subClassOf B", 3)]
    [InlineData("A SubClasOf B", 3)]
    [InlineData("A SubClassOf", 13)]
    [InlineData("A SubClassOf (B and C", 22)]
    [InlineData("A SubClassOf B C", 16)]
    [InlineData("A and SubClassOf B", 18)]
    [InlineData("p some and A SubClassOf B", 8)]
    [InlineData("A SubClassOf p max x", 20)]
    [InlineData("a p \"open", 5)]
    [InlineData("a p \"a\\qb\"", 7)]
    [InlineData("A SubClassOf xsd:integer", 14)]
    [InlineData("p some {a, 1} SubClassOf A", 8)]
    [InlineData("p o q Domain A", 7)]
    public void A_syntax_error_has_its_position(string text, int column) =>
        Assert.Equal(column, Assert.Throws<MrSyntaxException>(() => store.Read().MetaAxiom(text)).Column);

    [Theory]
    [InlineData("(")]
    [InlineData("not ")]
    [InlineData("p some ")]
    public void Nesting_is_limited(string opener) =>
        Fails(ErrorId.MrLimitExceeded, () =>
            store.Read().MetaAxiom(string.Concat(Enumerable.Repeat(opener, 20_000)) + "A SubClassOf B")
        );

    [Fact]
    public void The_deepest_expression_reads_back_with_its_brackets()
    {
        var axiom = store
            .Read()
            .MetaAxiom(string.Concat(Enumerable.Repeat("p some ", Concept.MostDepth - 1)) + "A SubClassOf B");
        Assert.Equal(axiom, AxiomParser.Parse(ManchesterPrinter.FullIris.Print(axiom), NameResolver.FullIris));
    }

    [Fact]
    public void A_name_is_bare_only_if_it_reads_back()
    {
        store.User("Alice");
        Assert.Equal("Alice p :alice", Syntax.Printer.Print(store.Read().MetaAxiom("alice p :alice")));
    }

    [Fact]
    public void Random_trees_read_back()
    {
        var random = new Random(4);
        string[] words =
        [
            "A",
            "p",
            "o",
            "and",
            "Self",
            "Type",
            "Functional",
            "subClassOf",
            "1",
            "1f",
            "true",
            "a-b",
            "é",
            "a/b",
            "",
            "Domain",
        ];
        T Pick<T>(params T[] items) => items[random.Next(items.Length)];
        string Iri() => "urn:metareasons:local#" + Pick(words);
        PropertyExpression Property() => new(Iri(), random.Next(3) == 0);
        Concept Tree(int depth) =>
            random.Next(depth == 0 ? 5 : 11) switch
            {
                0 => new Concept.Named(Iri()),
                1 => new Concept.OneOf([Term.Iri(Iri()), Term.Iri(Iri())]),
                2 => new Concept.Value(
                    new(Iri()),
                    Pick(
                        Term.Iri(Iri()),
                        Term.Literal("a\"\\\n\t'"),
                        Term.Text("x", "en"),
                        Term.Literal("-1", Xsd.Namespace + Pick("integer", "decimal"))
                    )
                ),
                3 => new Concept.Self(Property()),
                4 => new Concept.Cardinality(Property(), Pick(Enum.GetValues<Bound>()), random.Next(3), null),
                5 => new Concept.And([Tree(depth - 1), Tree(depth - 1)]),
                6 => new Concept.Or([Tree(depth - 1), Tree(depth - 1), Tree(0)]),
                7 => new Concept.Not(Tree(depth - 1)),
                8 => new Concept.Some(Property(), Tree(depth - 1)),
                9 => new Concept.Only(Property(), Tree(depth - 1)),
                _ => new Concept.Cardinality(Property(), Bound.Max, 1, Tree(depth - 1)),
            };
        for (var round = 0; round < 500; round++)
        {
            var axiom = Pick<OwlAxiom>(
                new OwlAxiom.SubClassOf(Tree(3), Tree(3)),
                new OwlAxiom.DisjointClasses([Tree(2), Tree(2)]),
                new OwlAxiom.Instance(Term.Iri(Iri()), Tree(2)),
                new OwlAxiom.SubPropertyOf([Property(), Property()], Property()),
                new OwlAxiom.Fact(Term.Iri(Iri()), Property(), Term.Iri(Iri()), random.Next(2) == 0)
            );
            Assert.Equal(axiom, store.Read().MetaAxiom(Syntax.Printer.Print(axiom)));
        }
    }
}
