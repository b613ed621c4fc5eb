using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Engine.Tests.Rules;

namespace MetaReasons.Engine.Tests.Proofs;

public class HittingSetTreeTests
{
    /// <summary>Few terms, so that much follows in several ways.</summary>
    private static readonly string[] Pool =
    [
        "x a A",
        "x a B",
        "y a A",
        "x p y",
        "y q x",
        "x sameAs y",
        "A subClassOf B",
        "B subClassOf C",
        "A subClassOf C",
        "C subClassOf A",
        "B equivalentClass C",
        "p domain A",
        "p range B",
        "q range C",
        "p inverseOf q",
        "p subPropertyOf q",
        "p a TransitiveProperty",
    ];

    [Fact]
    public void All_justifications_equal_brute_force_and_a_limit_is_reported()
    {
        var several = 0;
        for (var seed = 0; seed < 8; seed++)
        {
            var kb = new Example("");
            var random = new Random(seed);
            Triple[] triples = [.. kb.Parse(string.Join(", ", Pool.OrderBy(_ => random.Next()).Take(8)))];
            var closures = Enumerable
                .Range(0, 1 << triples.Length)
                .Select(mask => Example.Close(triples.Where((_, i) => (mask >> i & 1) == 1), kb.Terms))
                .ToArray();
            var prover = new Prover(closures[^1], Graph.Of(triples), kb.Terms, new ProgressMonitor());
            foreach (var goal in closures[^1].Statements.All())
            {
                int[] minimal =
                [
                    .. Enumerable
                        .Range(0, closures.Length)
                        .Where(mask =>
                            closures[mask].Holds(goal)
                            && !Enumerable
                                .Range(0, triples.Length)
                                .Any(i => (mask >> i & 1) == 1 && closures[mask ^ (1 << i)].Holds(goal))
                        ),
                ];
                (IReadOnlyList<Justification> Found, bool IsComplete) Search(int limit) =>
                    HittingSetTree.Search(
                        removed => prover.JustifyWithout(new Claim([goal], null, kb.Terms), removed),
                        limit,
                        new ProgressMonitor()
                    );

                var (found, isComplete) = Search(minimal.Length);
                Assert.True(isComplete);
                Assert.Equal(
                    minimal,
                    found
                        .Select(each => each.Statements.Sum(statement => 1 << Array.IndexOf(triples, statement)))
                        .Order()
                );
                if (minimal.Length == 1)
                    continue;
                several++;
                (found, isComplete) = Search(minimal.Length - 1);
                Assert.Equal((minimal.Length - 1, false), (found.Count, isComplete));
            }
        }
        Assert.InRange(several, 10, int.MaxValue);
    }
}
