using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Tests.Graphs;

public class GraphTests
{
    [Theory]
    [InlineData(1, 12, 4)]
    [InlineData(2, 300, 12)]
    [InlineData(3, 9000, 70)]
    [InlineData(4, 9000, 2_000_000_000)]
    public void Set_operations_and_patterns_agree_with_a_hash_set(int seed, int size, int range)
    {
        var random = new Random(seed);
        List<Triple> Some(int count) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => new Triple(random.Next(1, range), random.Next(1, 4), random.Next(1, range))),
            ];
        var a = Some(size);
        var b = Some(size / 3).Concat(a.Take(size / 5)).ToList();
        var left = Graph.Of(a);
        var right = Graph.Of(b);

        Same(a.Union(b), left.Union(right));
        Same(a.Union(b), UnionSet.Of([left, right]));
        Same(a.Union(b), UnionSet.Of([new FilteredSet(left, _ => true), right, new FilteredSet(right, _ => true)]));
        Same(a.Except(b), left.Except(right));
        Same(b.Except(a), right.Except(left));
        Same(a.Intersect(b), left.Intersect(right));
        Same(a.Where(t => t.S % 2 == 0), left.Where(t => t.S % 2 == 0));

        void Same(IEnumerable<Triple> expected, StatementSet actual)
        {
            var set = expected.ToHashSet();
            Assert.Equal(set.Count, actual.Count);
            foreach (var probe in a.Take(3).Concat(b.Take(3)))
            {
                Assert.Equal(set.Contains(probe), actual.Contains(probe));
                for (var bound = 0; bound < 8; bound++)
                {
                    var s = probe.S * (bound & 1);
                    var p = probe.P * (bound >> 1 & 1);
                    var o = probe.O * (bound >> 2);
                    var matches = set.Where(t => (s == 0 || t.S == s) && (p == 0 || t.P == p) && (o == 0 || t.O == o))
                        .ToHashSet();
                    Assert.True(matches.SetEquals(actual.Match(s, p, o)));
                    Assert.Equal(matches.Count, actual.Match(s, p, o).Count());
                }
            }
        }
    }
}
