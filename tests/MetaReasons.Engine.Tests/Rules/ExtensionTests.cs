using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Terms;
using MetaReasons.TestKit;

namespace MetaReasons.Engine.Tests.Rules;

public class ExtensionTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("MR_SEEDS"), out var seeds) ? seeds : 250;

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
            var (kb, random) = (new RandomKnowledgeBase(seed, metamodelling), new Random(seed));
            var asserted = Graph.Of(kb.Triples.Where(_ => random.Next(4) > 0));
            var closure = rules.Close(asserted, kb.Terms, new Work());
            foreach (var added in kb.Triples.Except(asserted.All()).OrderBy(_ => random.Next()).Chunk(random.Next(1, 4)).Select(Graph.Of).ToList())
            {
                var earlier = random.Next(5) == 0 ? Example.Repacked(closure, kb.Terms) : closure;
                // Another extension of the same closure must leave no trace in it.
                if (random.Next(3) == 0)
                    Extend(Graph.Of(kb.Triples).Except(asserted));
                closure = Extend(added);
                asserted = asserted.Union(added);

                Closure Extend(Graph more)
                {
                    var extended = rules.Extend(earlier, asserted.Union(more), more, kb.Terms, new Work());
                    var difference = Difference(rules.Close(asserted.Union(more), kb.Terms, new Work()), extended, kb.Terms);
                    Assert.True(difference is null, $"Seed {seed}: {difference}");
                    return extended;
                }
            }
        }
    }

    [Fact]
    public void An_extension_shares_the_relations_that_it_does_not_touch()
    {
        var (kb, rules) = (new RandomKnowledgeBase(0), RuleSets.For(Reasoning.OwlRl));
        var (x, y, p, q) = (kb.Individuals[0], kb.Individuals[1], kb.Properties[0], kb.Properties[1]);
        var (asserted, added) = (Graph.Of([new(p, Owl.InverseOf, q), new(x, p, y)]), Graph.Of([new(x, Rdfs.SeeAlso, y)]));
        var earlier = rules.Close(asserted, kb.Terms, new Work());
        foreach (var start in new[] { earlier, Example.Repacked(earlier, kb.Terms) })
            Assert.Same(start.Facts[q], rules.Extend(start, asserted.Union(added), added, kb.Terms, new Work()).Facts[q]);
    }

    [Fact]
    public void An_alias_of_sameAs_links_each_term_to_itself()
    {
        var kb = new RandomKnowledgeBase(0);
        var (x, p) = (kb.Individuals[0], kb.Properties[0]);
        Assert.True(Example.Close([new(Owl.SameAs, Owl.SameAs, p), new(x, kb.Properties[1], kb.Individuals[1])], kb.Terms).Statements.Contains(new(x, p, x)));
    }

    private static string? Difference(Closure expected, Closure actual, TermSource terms)
    {
        // Which alias a conflict names, and so how many there are, depends on the order of the merges.
        string Conflicts(Closure closure) => string.Join(' ', closure.Conflicts.Select(conflict => conflict.Rule).Order(StringComparer.Ordinal).ToList() is var all
            && closure.Equality.IsEmpty && closure.Facts[Owl.SameAs].Count == 0 ? all : all.Distinct());
        string? First(string what, IEnumerable<Triple> triples) => triples.Select(triple => $"{what}: {Example.Text(triple, terms)}").FirstOrDefault();
        return First("missing", expected.Statements.All().Except(actual.Statements.All()))
            ?? First("extra", actual.Statements.All().Except(expected.Statements.All()))
            ?? First("does not hold", expected.Facts.All().Where(fact => !actual.Holds(fact)))
            ?? First("holds", actual.Facts.All().Where(fact => !expected.Holds(fact)))
            ?? First("not found by object", actual.Facts.All().Where(fact => !actual.Facts.Match(Vocabulary.None, fact.P, fact.O).Contains(fact)))
            ?? (expected.Statements.Count != actual.Statements.Count ? "the count differs" : null)
            ?? (expected.UnusedAxioms != actual.UnusedAxioms ? "the unused axioms differ" : null)
            ?? (Conflicts(expected) != Conflicts(actual) ? $"conflicts {Conflicts(actual)}, not {Conflicts(expected)}" : null);
    }
}
