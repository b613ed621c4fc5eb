using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tests.Rules;

/// <summary>Shapes that take the paths for large inputs, with sizes that are known by arithmetic.</summary>
public class LargeClosureTests
{
    private const string Chain = "p propertyChainAxiom _a, _a first p, _a rest _b, _b first q, _b rest nil, ";

    [Fact]
    public void A_sameAs_chain_is_counted_without_listing_its_pairs()
    {
        var example = new Example("x0 p y, " + Example.Repeat(4999, i => $"x{i} sameAs x{i + 1}"));
        Assert.Equal((5000L * 4999) + 5000, example.Closure.Statements.Count);
        Assert.InRange(example.Closure.Facts.Count, 1, 100);
        Assert.Equal(5000, example.Closure.Equality.Aliases(example.Id("x77")).Length);
        Assert.True(example.Shows("x4999 p y"));
    }

    [Fact]
    public void A_recursive_chain_over_a_cycle_reaches_its_fixpoint() =>
        Assert.Equal(
            200 * 200,
            new Example(Chain + "q subPropertyOf p, " + Example.Repeat(200, i => $"x{i} q x{(i + 1) % 200}")).CountOf(
                "p"
            )
        );

    [Fact]
    public void A_transitive_property_that_grows_by_one_link_a_round_stays_closed()
    {
        var example = new Example(
            "t a TransitiveProperty, R onProperty q, R allValuesFrom R, x0 a R, R subClassOf S, "
                + "S onProperty t, S hasValue end, "
                + Example.Repeat(150, i => $"x{i} q x{i + 1}, y{i} t x{i}, y{i + 1} t y{i}")
        );
        // Each y reaches the earlier ones, their x and its own, and the end; each x reaches the end.
        Assert.Equal((151 * 150 / 2) + (150 * 151 / 2) + 150 + 151 + 151, example.CountOf("t"));
    }

    [Fact]
    public void Merges_cascade_along_a_functional_property()
    {
        var example = new Example(
            "p a FunctionalProperty, x0 sameAs y0, "
                + Example.Repeat(500, i => $"x{i} p x{i + 1}, y{i} p y{i + 1}, y{i} q z{i}")
        );
        Assert.Equal(2 * 501, example.CountOf("sameAs"));
        Assert.Equal(4 * 500, example.CountOf("p"));
        Assert.Equal(2 * 500, example.CountOf("q"));
    }

    [Fact]
    public void A_key_whose_first_part_is_common_joins_only_full_matches()
    {
        var example = new Example(
            "C hasKey _a, _a first p, _a rest _b, _b first q, _b rest nil, "
                + Example.Repeat(2000, i => $"x{i} a C, x{i} p v, x{i} q {i / 2}^int")
        );
        Assert.Equal(1000, example.Closure.Equality.Classes.Count);
    }

    [Fact]
    public void Random_graphs_close_to_their_reachability()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            var edges = Enumerable
                .Range(0, 50 + (seed * 3))
                .Select(_ => (S: random.Next(60), O: random.Next(60)))
                .ToList();
            var reach = edges.ToHashSet();
            for (var via = 0; via < 60; via++)
                reach.UnionWith([
                    .. from left in reach
                    where left.O == via
                    from right in reach
                    where right.S == via
                    select (left.S, right.O),
                ]);
            // The last edges arrive one by one, down a ladder of subproperties.
            var example = new Example(
                "p0 a TransitiveProperty, "
                    + Example.Repeat(8, i => $"p{i + 1} subPropertyOf p{i}")
                    + ", "
                    + Example.Repeat(edges.Count, i => $"x{edges[i].S} p{(i < 16 ? i / 2 : 0)} x{edges[i].O}")
            );
            var p = example.Id("p0");
            Assert.Equal(
                reach.Select(edge => new Triple(example.Id($"x{edge.S}"), p, example.Id($"x{edge.O}"))).ToHashSet(),
                example.Closure.Statements.Match(Vocabulary.None, p, Vocabulary.None).ToHashSet()
            );
        }
    }
}
