using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Closures;

/// <summary>The OWL 2 RL/RDF rules suite of Schneider and Mainzer, judged on the inner closure.</summary>
public class RuleSuiteTests
{
    [Fact]
    public void Every_case_passes()
    {
        var rows = File.ReadLines(SharedData.PathOf("data/owl2-rl/index.tsv"))
            .Select(line => line.Split('\t'))
            .ToList();
        string Cell(string[] row, string column) => row[Array.IndexOf(rows[0], column)];
        var cases = rows.Where(row => Cell(row, "suite") == "rdfbased").ToList();
        Assert.Equal(273, cases.Count);
        Assert.Equal(
            "",
            string.Join(
                '\n',
                cases
                    .Where(row => !Passes(Cell(row, "kind"), Cell(row, "premise"), Cell(row, "conclusion")))
                    .Select(row => row[0])
            )
        );
    }

    private static bool Passes(string kind, string premise, string conclusion)
    {
        var terms = new TermTable();
        var asserted = SharedFiles.Read(terms, $"owl2-rl/{premise}");
        var closure = RuleSets.For(Reasoning.OwlRl).Close(asserted, terms, new ProgressMonitor());
        return kind switch
        {
            "inconsistent" => closure.Conflicts.Count > 0,
            // A conflict would entail anything, so a positive case must also have none.
            "positive-entailment" => closure.Conflicts.Count == 0
                && Entails(closure, [.. SharedFiles.Read(terms, $"owl2-rl/{conclusion}").All()], terms, []),
            _ => throw new InvalidDataException($"Unknown kind {kind}."),
        };
    }

    /// <summary>Whether the blank nodes of the conclusion can be bound so that all of it holds.</summary>
    private static bool Entails(Closure closure, Triple[] conclusion, TermTable terms, Dictionary<int, int> bound)
    {
        if (conclusion.Length == 0)
            return true;
        var (s, p, o) = conclusion[0];
        if (
            Array.Find([s, o], term => terms.IsBlank(term) && !bound.ContainsKey(term))
            is not Vocabulary.None
                and var free
        )
            return Enumerable
                .Range(Vocabulary.FirstFree, terms.Count - Vocabulary.FirstFree)
                .Any(term => Entails(closure, conclusion, terms, new(bound) { [free] = term }));
        return closure.Holds(new Triple(bound.GetValueOrDefault(s, s), p, bound.GetValueOrDefault(o, o)))
            && Entails(closure, conclusion[1..], terms, bound);
    }
}
