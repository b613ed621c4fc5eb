using MetaReasons.Core.Tests.W3c;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Blanks;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using static MetaReasons.Core.Tests.Formats.Documents;

namespace MetaReasons.Core.Tests.Formats;

public sealed class BlankNodeTests
{
    [Fact]
    public void Different_documents_share_a_structure_but_no_node()
    {
        var first = Labels(TriG(":a :p [ :q 1 ] . :a :r 1 .")).Single();
        var second = Labels(TriG(":a :p [ :q 1 ] . :a :r 2 .")).Single();
        Assert.Matches("^_:[0-9a-f]{24}_[0-9a-f]{24}_0$", first);
        Assert.Equal(first.Split('_')[1], second.Split('_')[1]);
        Assert.NotEqual(first, second);
        Assert.NotEqual(
            Labels(TriG(":g { [] :p 1 }")).Single().Split('_')[1],
            Labels(TriG(":h { [] :p 1 }")).Single().Split('_')[1]
        );
    }

    [Fact]
    public void Identical_structures_stay_apart() =>
        Assert.Equal(6, Labels(TriG(":a :p [ :q [] ], [ :q [] ], [ :q [] ] .")).Count());

    [Fact]
    public void Labels_and_order_do_not_matter_in_random_graphs()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var size = random.Next(2, 12);
            // Two permutations give a regular graph, which refinement alone cannot order.
            var edges = (seed % 3) switch
            {
                0 =>
                [
                    .. Enumerable.Range(0, size).Zip(Shuffled(size, random)),
                    .. Enumerable.Range(0, size).Zip(Shuffled(size, random)),
                ],
                1 => [.. Enumerable.Range(1, 3 * size).Select(node => (random.Next(node), node))],
                _ => Enumerable.Range(0, size).Select(_ => (random.Next(size), random.Next(size))).ToArray(),
            };
            var document = Relabelled(edges, random);
            Assert.Equal(edges.Distinct().Count(), Lines(document).Length);
            Assert.Equal(Lines(document), Lines(Relabelled(edges, random)));
        }
    }

    [Fact]
    public void Large_and_symmetric_structures_are_labelled()
    {
        var random = new Random(1);
        var nodes = Enumerable.Range(1, 10_000);
        (int, int)[][] shapes =
        [
            [.. nodes.Select(n => (n - 1, n))],
            [.. nodes.Select(n => (0, n))],
            [.. nodes.Select(n => (n / 2, n))],
            [.. nodes.Select(n => (n - 1, n % 10_000))],
            [.. from a in nodes.Take(30) from b in nodes.Take(30) select (a, b)],
        ];
        foreach (var edges in shapes)
            Assert.Equal(
                Write(Relabelled(edges, random), RdfFormat.NTriples),
                Write(Relabelled(edges, random), RdfFormat.NTriples)
            );
    }

    [Fact]
    public void Structures_with_one_hash_correspond_node_by_node()
    {
        var left = TriG(":a :p [ :q [ :r 1 ], [ :r 2 ] ] .");
        var right = TriG(":x :y :z . :a :p [ :q [ :r 2 ], [ :r 1 ] ] .");
        var one = Structure(left);
        var other = Structure(right);
        Assert.Equal(Labels(left).First()[2..26], other.Hash);
        Assert.Equal(5, one.Statements.Count);
        int Mapped(int id) =>
            left.Terms.IsBlank(id) ? other.Nodes[one.Nodes.ToList().IndexOf(id)] : right.Terms.Find(left.Terms.Key(id));
        Assert.Equal(other.Statements, one.Statements.Select(t => new Triple(Mapped(t.S), Mapped(t.P), Mapped(t.O))));
    }

    [Fact]
    public void A_ring_of_six_is_not_two_rings_of_three()
    {
        var random = new Random(1);
        (int, int)[] ring = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0)];
        var six = Relabelled(ring, random);
        var threes = Relabelled([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)], random);
        Assert.Empty(Labels(six).Intersect(Labels(threes)));
        Assert.False(Isomorphism.Holds(six, threes));
        Assert.True(Isomorphism.Holds(six, Relabelled(ring, random)));
    }

    private static BlankStructure Structure(RdfDocument document) =>
        Assert.Single(BlankNodes.Structures(document.Graphs[Vocabulary.None], document.Terms, new ProgressMonitor()));

    private static IEnumerable<string> Labels(RdfDocument document) =>
        Enumerable
            .Range(Vocabulary.FirstFree, document.Terms.Count - Vocabulary.FirstFree)
            .Where(document.Terms.IsBlank)
            .Select(id => document.Terms.Decode(id).Value);

    private static int[] Shuffled(int count, Random random)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        random.Shuffle(numbers);
        return numbers;
    }

    private static RdfDocument Relabelled((int From, int To)[] edges, Random random)
    {
        var names = Shuffled(edges.Max(edge => Math.Max(edge.From, edge.To)) + 1, random);
        return TriG(
            string.Concat(
                Shuffled(edges.Length, random)
                    .Select(at => $"_:n{names[edges[at].From]} :p _:n{names[edges[at].To]} .\n")
            )
        );
    }
}
