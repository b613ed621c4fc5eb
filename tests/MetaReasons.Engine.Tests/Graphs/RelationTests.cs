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
}
