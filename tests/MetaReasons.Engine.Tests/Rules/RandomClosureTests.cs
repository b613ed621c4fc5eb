using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.TestKit;

namespace MetaReasons.Engine.Tests.Rules;

public class RandomClosureTests
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("MR_SEEDS"), out var seeds)
        ? seeds
        : 150;

    [Theory]
    [InlineData(Reasoning.None, true)]
    [InlineData(Reasoning.Rdfs, true)]
    [InlineData(Reasoning.OwlRl, false)]
    [InlineData(Reasoning.OwlRl, true)]
    public void Random_knowledge_bases_close_as_the_reference_closes_them(Reasoning reasoning, bool metamodelling)
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var kb = new RandomKnowledgeBase(seed, metamodelling);
            if (Difference(kb.Triples, kb, reasoning) is null)
                continue;
            var least = kb.Triples.Aggregate(kb.Triples.ToList(), (kept, triple) =>
                kept.FindAll(each => each != triple) is var fewer && Difference(fewer, kb, reasoning) is not null
                    ? fewer
                    : kept
            );
            Assert.Fail(
                $"Seed {seed}: {Difference(least, kb, reasoning)}, "
                    + $"from\n{string.Join('\n', least.Select(triple => Example.Text(triple, kb.Terms)))}"
            );
        }
    }

    [Fact]
    public void A_subset_never_shows_more_and_term_ids_do_not_matter()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var kb = new RandomKnowledgeBase(seed, metamodelling: true);
            var random = new Random(seed);
            var others = new TermTable();
            var shown = Example.Close(kb.Triples, kb.Terms).Statements;
            Assert.All(Example.Close(kb.Triples.Where(_ => random.Next(5) > 0), kb.Terms).Statements.All(), triple =>
                Assert.True(shown.Contains(triple))
            );

            Triple Renumber(Triple t) =>
                new(
                    others.Intern(kb.Terms.Key(t.S)),
                    others.Intern(kb.Terms.Key(t.P)),
                    others.Intern(kb.Terms.Key(t.O))
                );
            var renumbered = Example
                .Close([.. kb.Triples.OrderBy(_ => random.Next()).Select(Renumber)], others)
                .Statements;
            Assert.True(renumbered.All().ToHashSet().SetEquals(shown.All().Select(Renumber)), $"Seed {seed}");
        }
    }

    [Fact]
    public void The_generator_reaches_every_rule_that_finds_a_conflict()
    {
        var rules = Enumerable
            .Range(0, 2500)
            .Select(seed => new RandomKnowledgeBase(seed, metamodelling: true))
            .SelectMany(kb => Example.Close(kb.Triples, kb.Terms).Conflicts)
            .Select(conflict => conflict.Rule);
        Assert.Equal(
            "cax-adc cax-dw cls-com cls-maxc1 cls-maxc2 cls-maxqc1 cls-maxqc2 cls-maxqc3 cls-maxqc4 "
                + "cls-nothing2 dt-diff dt-not-type eq-diff1 eq-diff2 eq-diff3 "
                + "prp-adp prp-asyp prp-fp prp-irp prp-npa1 prp-npa2 prp-pdw",
            string.Join(' ', rules.Distinct().Order(StringComparer.Ordinal))
        );
    }

    private static string? Difference(IReadOnlyCollection<Triple> asserted, RandomKnowledgeBase kb, Reasoning reasoning)
    {
        var expected = new ReferenceClosure(asserted, kb.Terms, reasoning);
        var closure = Example.Repacked(Example.Close(asserted, kb.Terms, reasoning), kb.Terms);
        var shown = closure.Statements.All().ToList();
        int[] named = [.. kb.Individuals, .. kb.Classes];
        var probes = (
            from s in named
            from p in kb.Properties.Concat([Rdf.Type, Owl.SameAs, Owl.DifferentFrom])
            from o in named.Take(4).Concat(kb.Classes).Concat(kb.Literals.Take(3))
            select new Triple(s, p, o)
        ).ToList();
        return First("missing", expected.Statements.Except(shown))
            ?? First("extra", shown.Except(expected.Statements))
            ?? First("does not hold", expected.Inner.Where(triple => !closure.Holds(triple)))
            ?? First("holds", closure.Facts.All().Except(expected.Inner))
            ?? First("probe differs", probes.Where(triple => closure.Holds(triple) != expected.Holds(triple)))
            ?? First(
                "Contains differs",
                expected.Inner.Where(triple =>
                    closure.Statements.Contains(triple) != expected.Statements.Contains(triple)
                )
            )
            ?? First(
                "Subjects differ",
                probes.Where(t =>
                    t.S == named[0]
                    && !closure
                        .Subjects(t.P, t.O)
                        .Intersect(named)
                        .ToHashSet()
                        .SetEquals(named.Where(s => closure.Holds(t with { S = s })))
                )
            )
            ?? First("Match differs", shown.TakeLast(3).Where(t => !MatchesAround(closure.Statements, shown, t)))
            ?? First(
                "conflict premise does not hold",
                closure
                    .Conflicts.SelectMany(conflict => conflict.Statements)
                    .Where(t => !expected.Holds(t) && !(t.P == Owl.SameAs && kb.Terms.IsLiteral(t.S)))
            )
            ?? (
                shown.Count != expected.Statements.Count || closure.Statements.Count != shown.Count
                    ? "the count differs"
                    : null
            )
            ?? (
                expected.IsConsistent != (closure.Conflicts.Count == 0)
                    ? $"consistent should be {expected.IsConsistent}"
                    : null
            );

        string? First(string what, IEnumerable<Triple> triples) =>
            triples.Select(triple => $"{what}: {Example.Text(triple, kb.Terms)}").FirstOrDefault();
    }

    private static bool MatchesAround(StatementSet set, List<Triple> all, Triple sample) =>
        Enumerable
            .Range(1, 7)
            .All(bound =>
            {
                Triple Mask(Triple t) => new((bound & 1) * t.S, (bound >> 1 & 1) * t.P, (bound >> 2) * t.O);
                var (s, p, o) = Mask(sample);
                return set.Estimate(s, p, o) > 0
                    && set.Match(s, p, o).ToHashSet().SetEquals(all.Where(t => Mask(t) == Mask(sample)));
            });
}
