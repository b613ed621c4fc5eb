using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Engine.Proofs.Steps;
using MetaReasons.Engine.Tests.Rules;

namespace MetaReasons.Engine.Tests.Proofs;

public class ProverTests
{
    [Theory]
    [InlineData("x a C, C subClassOf D, x p y", "x a D", "cax-sco")]
    [InlineData("p a FunctionalProperty, x p y, x p z, y q w", "z q w", "eq-rep-s prp-fp")]
    [InlineData("r hasValue 1^int, r onProperty p, x p 01^integer", "x a r", "cls-hv2 dt-eq")]
    [InlineData(
        "C intersectionOf _a, _a first D, _a rest _b, _b first E, _b rest nil, x a D, x a E",
        "x a C",
        "cls-int1"
    )]
    public void A_proof_names_its_rules(string statements, string goal, string rules) =>
        Assert.Equal(
            rules,
            string.Join(
                ' ',
                Justify(statements, goal)!.Proof.Steps().Select(step => step.Rule).Where(rule => rule != Proof.Asserted)
            )
        );

    [Fact]
    public void What_does_not_hold_has_no_justification() => Assert.Null(Justify("x a D, C subClassOf D", "x a C"));

    [Fact]
    public void Free_statements_replace_others_even_in_a_longer_proof() =>
        Assert.Empty(
            Justify(
                "x a C, C subClassOf E, C subClassOf D, D subClassOf E",
                "x a E",
                free: "x a C, C subClassOf D, D subClassOf E"
            )!.Statements
        );

    [Theory]
    [InlineData("p a TransitiveProperty", "p", 3000, "x0 p x3000", 3001)]
    [InlineData("p a TransitiveProperty, q subPropertyOf p", "q", 300, "x0 p x300", 302)]
    [InlineData("x0 p y", "sameAs", 4999, "x4999 p y", 5000)]
    [InlineData("x0 p y", "sameAs", 4999, "x4000 sameAs x1000", 3000)]
    [InlineData("y a x0", "subClassOf", 300, "y a x300", 301)]
    public void A_long_chain_is_justified_by_its_links(
        string others,
        string link,
        int length,
        string goal,
        int needed
    ) =>
        Assert.Equal(
            needed,
            Justify($"{others}, {Example.Repeat(length, i => $"x{i} {link} x{i + 1}")}", goal)!.Statements.Count
        );

    [Fact]
    public void Derivations_list_every_way_to_a_statement()
    {
        const string Statements = "p range C, x p z, y p z, z a D, D subClassOf C";
        var example = new Example(Statements);
        var derivations = new Derivations(
            example.Closure,
            Graph.Of(example.Parse(Statements)),
            example.Terms,
            new ProgressMonitor()
        );
        Assert.Equal(
            ["cax-sco", "prp-rng", "prp-rng"],
            derivations.Of(example.Parse("z a C").Single()).Select(each => each.Rule)
        );
    }

    [Fact]
    public void Halving_finds_the_needed_statements_without_a_search()
    {
        var example = new Example("");
        Triple[] statements = [.. example.Parse("x p y, x a C, y a D, C subClassOf D, p range C")];
        var minimizer = new Minimizer(
            new Claim([.. example.Parse("x a D")], null, example.Terms),
            Graph.Empty,
            Reasoning.OwlRl,
            example.Terms,
            new ProgressMonitor()
        );
        Assert.Equal([statements[1], statements[3]], Bisection.Minimal(statements, minimizer.Entails));
    }

    private static Justification? Justify(string statements, string goal, string free = "")
    {
        var example = new Example(statements);
        var prover = new Prover(
            example.Closure,
            Graph.Of(example.Parse(statements)),
            example.Terms,
            new ProgressMonitor()
        );
        var justification = prover.Justify(example.Parse(goal).Single(), Graph.Of(example.Parse(free)));
        Assert.Equal(0, prover.Fallbacks);
        return justification;
    }
}
