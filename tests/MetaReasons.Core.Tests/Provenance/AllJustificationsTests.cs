using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Tableau;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Ontologies;
using MetaReasons.Features.Shared;

namespace MetaReasons.Core.Tests.Provenance;

/// <summary>Sets all justifications against a search through every subset of a small random ontology.</summary>
public sealed class AllJustificationsTests
{
    private const int Size = 7;

    private static readonly string[] Goals = ["A SubClassOf D", "A SubClassOf C", "x Type D", "x Type C", "y Type B"];

    [Fact]
    public void They_are_the_minimal_consistent_subsets_that_entail_the_goal()
    {
        var seeds = int.TryParse(Environment.GetEnvironmentVariable("MR_SEEDS"), out var more) ? more : 150;
        var mixed = Enumerable.Range(0, seeds).Sum(Check);
        Assert.True(mixed >= 5, $"Only {mixed} goals had justifications of both the rules and the tableau.");
    }

    /// <summary>Returns how many goals had justifications of both kinds.</summary>
    private static int Check(int seed)
    {
        var random = new Random(seed);
        using var store = new TestStore();
        store.Load(
            "d",
            ":x a :A . " + string.Join(" . ", Enumerable.Range(1, Size - 1).Select(_ => Axiom(random))) + " ."
        );
        var view = store.Read();
        var dataset = view.Dataset("d");
        var axioms = new UserOntology(view, dataset, null).Read.Axioms;
        Reasoner Over(int subset) =>
            new([.. axioms.Where((_, i) => (subset >> i & 1) == 1).Select(each => each.Axiom)], store.Monitor);

        var all = (1 << axioms.Count) - 1;
        if (!Over(all).IsConsistent())
            return 0;
        var maker = view.NewStatementMaker();
        var mixed = 0;
        foreach (var text in Goals)
        {
            var goal = new MetaSyntax(view).Axiom(text, dataset);
            if (!Over(all).Entails(goal))
                continue;
            var entailing = Enumerable.Range(0, all + 1).Where(subset => Over(subset).Entails(goal)).ToList();
            var expected = entailing.Where(subset =>
                !entailing.Exists(other => other != subset && (other & subset) == other)
            );

            var found = view.Explanations.Axiom(["d"], text, limit: 100).ToList();
            int SubsetOf(Explanation why) =>
                axioms
                    .Index()
                    .Where(each => why.Statements.Any(used => $"{used}" == $"{maker.Make(each.Item.Statements[0])}"))
                    .Sum(each => 1 << each.Index);

            Assert.All(found, why => Assert.True(why.IsComplete));
            Assert.True(expected.ToHashSet().SetEquals(found.Select(SubsetOf)), $"Seed {seed}: {text}");
            mixed += found.DistinctBy(why => why.Proof.Rule == "entailed").Count() - 1;
        }
        return mixed;
    }

    private static string Axiom(Random random)
    {
        string Class() => $":{"ABCD"[random.Next(4)]}";
        string Expression() =>
            random.Next(12) switch
            {
                0 or 1 => $"[ owl:unionOf ({Class()} {Class()}) ]",
                2 or 3 => $"[ owl:intersectionOf ({Class()} {Class()}) ]",
                4 => $"[ owl:onProperty :p ; owl:someValuesFrom {Class()} ]",
                5 => $"[ owl:onProperty :p ; owl:allValuesFrom {Class()} ]",
                6 => $"[ owl:complementOf {Class()} ]",
                _ => Class(),
            };

        return random.Next(10) switch
        {
            0 => ":x :p :y",
            1 => $":p rdfs:domain {Class()}",
            2 or 3 or 4 => $"{Expression()} rdfs:subClassOf {Class()}",
            5 or 6 => $":A rdfs:subClassOf {Expression()}",
            _ => $"{Class()} rdfs:subClassOf {Expression()}",
        };
    }
}
