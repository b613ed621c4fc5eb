using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Engine.Tests.Graphs;

public class RelationTests
{
    [Fact]
    public void A_relation_answers_alike_through_any_run_of_small_changes()
    {
        var random = new Random(1);
        long[] Some(int count) =>
            SortedPairs.From([
                .. Enumerable.Range(0, count).Select(_ => Pair.Of(random.Next(1, 70), random.Next(1, 70))),
            ]);
        var relation = new Relation(Some(3000));
        var expected = relation.BySubject.ToHashSet();
        for (var step = 1; step <= 500; step++)
        {
            var change = Some(20);
            var adds = random.Next(2) == 0;
            var term = random.Next(1, 70);
            Assert.Equal(change.Where(expected.Contains), relation.Intersect(new(change)).BySubject);
            relation = adds ? relation.Union(new(change)) : relation.Except(new(change));
            Array.ForEach(change, pair => _ = adds ? expected.Add(pair) : expected.Remove(pair));
            long[] withObject = [.. expected.Where(pair => Pair.Second(pair) == term).Select(Pair.Swap).Order()];
            Assert.Equal((expected.Count, withObject.Length), (relation.Count, relation.CountWithObject(term)));
            Assert.Equal(withObject, relation.WithObject(term).ToArray());
            Assert.Equal(
                expected.Where(pair => Pair.First(pair) == term).Order(),
                relation.WithSubject(term).ToArray()
            );
            if (step % 100 == 0)
                Assert.Equal(expected.Order(), relation.BySubject);
        }
    }

    [Fact]
    public void Patches_of_one_root_combine_as_sets_do()
    {
        var random = new Random(2);
        Relation Some(int count) =>
            new(
                SortedPairs.From([
                    .. Enumerable.Range(0, count).Select(_ => Pair.Of(random.Next(1, 120), random.Next(1, 120))),
                ])
            );
        var root = Some(6000);
        List<(Relation Relation, HashSet<long> Pairs)> known = [(root, [.. root.BySubject])];
        for (var step = 0; step < 400; step++)
        {
            var (left, pairs) = known[random.Next(known.Count)];
            var (right, others) = known[random.Next(known.Count)];
            var change = Some(random.Next(4) == 0 ? 700 : 10);
            (Relation Result, IEnumerable<long> Expected) next = random.Next(6) switch
            {
                0 => (left.Union(right), pairs.Union(others)),
                1 => (left.Except(right), pairs.Except(others)),
                2 => (left.Intersect(right), pairs.Intersect(others)),
                _ => (
                    left.Patched(change.Except(left), change.Intersect(left)),
                    pairs.Union(change.BySubject).Except(pairs.Intersect(change.BySubject))
                ),
            };
            var term = random.Next(1, 120);
            long[] expected = [.. next.Expected.Order()];
            Assert.Equal(expected, next.Result.Walk());
            Assert.Equal(expected.Length, next.Result.Count);
            Assert.Equal(
                expected.Where(pair => Pair.Second(pair) == term).Select(Pair.Swap),
                next.Result.WithObject(term).ToArray()
            );
            if (expected.Length > 2000)
                known.Add((next.Result, [.. expected]));
        }
        Assert.Contains(known, each => each.Relation != root && each.Relation.Root == root);
    }
}
