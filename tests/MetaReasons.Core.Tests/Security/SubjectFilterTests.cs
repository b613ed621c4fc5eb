using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Core.Tests.Security;

public sealed class SubjectFilterTests
{
    [Fact]
    public void A_split_patched_from_a_near_one_equals_a_fresh_one()
    {
        var random = new Random(1);
        var relation = Graph.Of(
            Enumerable.Range(0, 6000).Select(_ => new Triple(random.Next(1, 2000), 1, random.Next(1, 50)))
        )[1];
        var subjects = Enumerable.Range(1, 1500).Where(_ => random.Next(2) == 0).ToHashSet();
        for (var step = 0; step < 200; step++)
        {
            subjects.SymmetricExceptWith(
                Enumerable.Range(0, random.Next(8) == 0 ? 300 : random.Next(4)).Select(_ => random.Next(1, 2100))
            );
            var inside = random.Next(2) == 0;
            Assert.Equal(
                relation.BySubject.Where(pair => subjects.Contains(Pair.First(pair)) == inside).ToArray(),
                SubjectFilter.Apply(relation, new IdSet(subjects), inside).BySubject
            );
        }
    }
}
