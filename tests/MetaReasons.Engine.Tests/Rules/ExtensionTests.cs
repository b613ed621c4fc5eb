using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.TestKit;

namespace MetaReasons.Engine.Tests.Rules;

public class ExtensionTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("MR_SEEDS"), out var seeds)
        ? seeds
        : 250;

    [Theory]
    [InlineData(Reasoning.None, true)]
    [InlineData(Reasoning.Rdfs, true)]
    [InlineData(Reasoning.OwlRl, false)]
    [InlineData(Reasoning.OwlRl, true)]
    public void Any_sequence_of_extensions_equals_a_rebuild(Reasoning reasoning, bool metamodelling)
    {
        var rules = RuleSets.For(reasoning);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var kb = new RandomKnowledgeBase(seed, metamodelling);
            var random = new Random(seed);
            var asserted = Graph.Of(kb.Triples.Where(_ => random.Next(4) > 0));
            var closure = rules.Close(asserted, kb.Terms, new ProgressMonitor());
            foreach (
                var added in kb
                    .Triples.Except(asserted.All())
                    .OrderBy(_ => random.Next())
                    .Chunk(random.Next(1, 4))
                    .Select(Graph.Of)
                    .ToList()
            )
            {
                var earlier = random.Next(5) == 0 ? Example.Repacked(closure, kb.Terms) : closure;
                // Another extension of the same closure must leave no trace in it.
                if (random.Next(3) == 0)
                    Extend(Graph.Of(kb.Triples).Except(asserted));
                closure = Extend(added);
                asserted = asserted.Union(added);

                Closure Extend(Graph more)
                {
                    var extended = rules.Extend(earlier, asserted.Union(more), more, kb.Terms, new ProgressMonitor());
                    var difference = Difference(
                        rules.Close(asserted.Union(more), kb.Terms, new ProgressMonitor()),
                        extended,
                        kb.Terms
                    );
                    Assert.True(difference is null, $"Seed {seed}: {difference}");
                    return extended;
                }
            }
        }
    }

    [Theory]
    [InlineData(Reasoning.Rdfs, true, 70)]
    [InlineData(Reasoning.OwlRl, false, 70)]
    [InlineData(Reasoning.OwlRl, true, 30)]
    public void Any_sequence_of_removals_and_additions_equals_a_rebuild_and_few_need_one(
        Reasoning reasoning,
        bool metamodelling,
        int percent
    )
    {
        var rules = new ForwardRules(reasoning);
        var removals = 0;
        var continued = 0;
        for (var seed = 0; seed < Seeds; seed++)
        {
            var kb = new RandomKnowledgeBase(seed, metamodelling);
            var random = new Random(seed);
            Triple Link(int p) =>
                new(
                    kb.Individuals[random.Next(kb.Individuals.Length)],
                    p,
                    kb.Individuals[random.Next(kb.Individuals.Length)]
                );
            List<Triple> pool =
            [
                .. kb.Triples,
                Link(Owl.SameAs),
                Link(Owl.SameAs),
                .. kb.Properties.Select(Link),
                .. kb.Properties.Select(Link),
            ];
            var data = pool.FindAll(triple => kb.Individuals.Contains(triple.S));
            var asserted = Graph.Of(kb.Triples);
            var closure = rules.Close(asserted, kb.Terms, new ProgressMonitor());
            for (var step = 0; step < 10; step++)
            {
                var from = random.Next(10) == 0 ? pool : data;
                var toggled = Graph.Of(from.OrderBy(_ => random.Next()).Take(random.Next(1, 4)));
                var added = toggled.Except(asserted);
                var removed = toggled.Intersect(asserted);
                asserted = asserted.Except(removed).Union(added);
                var updated = rules.Continue(
                    random.Next(5) == 0 ? Example.Repacked(closure, kb.Terms) : closure,
                    asserted,
                    added,
                    removed,
                    kb.Terms,
                    new ProgressMonitor()
                );
                var rebuilt = rules.Close(asserted, kb.Terms, new ProgressMonitor());
                var difference = Difference(rebuilt, closure = updated ?? rebuilt, kb.Terms);
                if (difference is not null)
                    Assert.Fail(
                        $"Seed {seed}: {difference}, "
                            + $"after adding {Text(added)} and removing {Text(removed)} to give {Text(asserted)}"
                    );
                removals += removed.IsEmpty ? 0 : 1;
                continued += removed.IsEmpty || updated is null ? 0 : 1;
            }

            string Text(Graph graph) =>
                $"[{string.Join(", ", graph.All().Select(triple => Example.Text(triple, kb.Terms)))}]";
        }
        Assert.InRange(100 * continued / removals, percent, 99);
    }

    [Theory]
    [InlineData("a sameAs b, a p v", "b sameAs c", "c p v")]
    [InlineData("f a FunctionalProperty, q subPropertyOf f, x q a, a p v", "x q b", "b p v")]
    [InlineData("f a InverseFunctionalProperty, a f 1^integer, a p v", "b f 01^int", "b p v")]
    [InlineData("p a TransitiveProperty, a p b, c p a, c p d", "b p c", "a p d")]
    [InlineData("A equivalentClass B, p domain A", "x p y", "x a B")]
    [InlineData("R onProperty p, R hasValue 1^integer", "x p 01^int", "x a R")]
    public void A_conclusion_goes_with_its_last_premise_and_without_a_rebuild(
        string kept,
        string removed,
        string conclusion
    )
    {
        var example = new Example($"{kept}, {removed}");
        Assert.True(example.Shows(conclusion));
        var updated = new ForwardRules(Reasoning.OwlRl).Continue(
            example.Closure,
            Graph.Of(example.Parse(kept)),
            Graph.Empty,
            Graph.Of(example.Parse(removed)),
            example.Terms,
            new ProgressMonitor()
        );
        Assert.NotNull(updated);
        Assert.False(updated.Holds(example.Parse(conclusion).Single()));
    }

    [Theory]
    [InlineData("q subPropertyOf subClassOf, A a A, B onProperty q, B hasValue B", "A q B")]
    [InlineData("q range SymmetricProperty, q q x", "x q q")]
    [InlineData("f a FunctionalProperty, x f A, x a A, B onProperty f, B hasValue B", "x f B")]
    public void A_statement_is_not_kept_by_schema_that_rests_on_it(string kept, string removed)
    {
        var example = new Example($"{kept}, {removed}");
        var asserted = Graph.Of(example.Parse(kept));
        var gone = Graph.Of(example.Parse(removed));
        var updated = RuleSets
            .For(Reasoning.OwlRl)
            .Update(example.Closure, asserted, Graph.Empty, gone, example.Terms, new ProgressMonitor());
        Assert.False(updated.Holds(gone.All().Single()));
    }

    [Theory]
    [InlineData("p a TransitiveProperty")]
    [InlineData("q propertyChainAxiom _a, _a first p, _a rest _b, _b first q, _b rest nil, p subPropertyOf q")]
    public void A_closure_ends_at_the_fact_limit(string schema)
    {
        var example = new Example("");
        var asserted = Graph.Of(example.Parse($"{schema}, {Example.Repeat(100, i => $"n{i} p n{i + 1}")}"));
        Closure Close(long limit) =>
            RuleSets.For(Reasoning.OwlRl).Close(asserted, example.Terms, new ProgressMonitor { FactLimit = limit });
        Assert.Equal(ErrorId.MrLimitExceeded, Assert.Throws<MrException>(() => Close(5000)).Id);
        Assert.InRange(Close(6000).Facts.Count, 5050, 6000);
    }

    [Fact]
    public void An_extension_shares_the_relations_that_it_does_not_touch()
    {
        var kb = new RandomKnowledgeBase(0);
        var rules = RuleSets.For(Reasoning.OwlRl);
        var x = kb.Individuals[0];
        var y = kb.Individuals[1];
        var p = kb.Properties[0];
        var q = kb.Properties[1];
        var asserted = Graph.Of([new(p, Owl.InverseOf, q), new(x, p, y)]);
        var added = Graph.Of([new(x, Rdfs.SeeAlso, y)]);
        var earlier = rules.Close(asserted, kb.Terms, new ProgressMonitor());
        foreach (var start in new[] { earlier, Example.Repacked(earlier, kb.Terms) })
            Assert.Same(
                start.Facts[q],
                rules.Extend(start, asserted.Union(added), added, kb.Terms, new ProgressMonitor()).Facts[q]
            );
    }

    [Fact]
    public void An_alias_of_sameAs_links_each_term_to_itself()
    {
        var kb = new RandomKnowledgeBase(0);
        var x = kb.Individuals[0];
        var p = kb.Properties[0];
        Assert.True(
            Example
                .Close([new(Owl.SameAs, Owl.SameAs, p), new(x, kb.Properties[1], kb.Individuals[1])], kb.Terms)
                .Statements.Contains(new(x, p, x))
        );
    }

    private static string? Difference(Closure expected, Closure actual, TermSource terms)
    {
        // Which alias a conflict names, and so how many there are, depends on the order of the merges.
        string Conflicts(Closure closure) =>
            string.Join(
                ' ',
                closure.Conflicts.Select(conflict => conflict.Rule).Order(StringComparer.Ordinal).ToList() is var all
                && closure.Equality.IsEmpty
                && closure.Facts[Owl.SameAs].Count == 0
                    ? all
                    : all.Distinct()
            );
        string? First(string what, IEnumerable<Triple> triples) =>
            triples.Select(triple => $"{what}: {Example.Text(triple, terms)}").FirstOrDefault();
        return First("missing", expected.Statements.All().Except(actual.Statements.All()))
            ?? First("extra", actual.Statements.All().Except(expected.Statements.All()))
            ?? First("does not hold", expected.Facts.All().Where(fact => !actual.Holds(fact)))
            ?? First("holds", actual.Facts.All().Where(fact => !expected.Holds(fact)))
            ?? First(
                "not found by object",
                actual.Facts.All().Where(fact => !actual.Facts.Match(Vocabulary.None, fact.P, fact.O).Contains(fact))
            )
            ?? First(
                "of a literal",
                actual
                    .Facts.All()
                    .Where(fact =>
                        terms.IsLiteral(fact.S) && !expected.Facts.Contains(expected.Equality.Representative(fact))
                    )
            )
            ?? (expected.Statements.Count != actual.Statements.Count ? "the count differs" : null)
            ?? (expected.UnusedAxioms != actual.UnusedAxioms ? "the unused axioms differ" : null)
            ?? (
                Conflicts(expected) != Conflicts(actual)
                    ? $"conflicts {Conflicts(actual)}, not {Conflicts(expected)}"
                    : null
            );
    }
}
