using MetaReasons.Authorization.Reading;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine.Graphs;
using MetaReasons.Features.Data;
using MetaReasons.Features.Decisions;
using MetaReasons.Features.Queries;
using MetaReasons.State.Input;
using static MetaReasons.Core.Tests.Security.ReferencePolicy;

namespace MetaReasons.Core.Tests.Security;

public class RandomPolicyTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("MR_ROUNDS") ?? "1");

    [Fact]
    public void Every_way_of_reading_gives_the_reference_view_through_random_edits()
    {
        var outcomes = new HashSet<ErrorId?>();
        foreach (var seed in Enumerable.Range(1, 60 * Rounds))
        {
            using var world = new RandomPolicy(seed);
            try
            {
                CompareViews(world);
                for (var step = 0; step < 8; step++)
                    outcomes.Add(Edit(world));
                world.AddRule();
                CompareViews(world);
            }
            catch (Xunit.Sdk.XunitException failure)
            {
                Assert.Fail($"Seed {seed}: {failure}");
            }
        }
        Assert.Superset(
            new HashSet<ErrorId?> { null, ErrorId.MrAccessDenied, ErrorId.MrPrivilegeEscalation },
            outcomes
        );
    }

    [Fact]
    public void Personal_views_and_their_comparisons_equal_the_reference_after_every_edit()
    {
        var layered = 0;
        foreach (var seed in Enumerable.Range(1, 30 * Rounds))
        {
            using var world = new RandomPolicy(seed);
            var views = world
                .Users.SelectMany(_ => world.Reference.Datasets, (user, d) => (User: user, Dataset: d))
                .ToList();
            try
            {
                world.AddPersonalRules();
                for (var step = 0; step < 4; step++)
                {
                    Edit(world);
                    CompareViews(world);
                    layered += views.Count(each =>
                        IsLayered(world.Store.Read(each.User.Name).Access, each.Dataset.Name)
                    );
                }

                var before = views.ConvertAll(each => world.Reference.Visible(each.User, each.Dataset));
                var rows = world.Store.Connection.Try(
                    default,
                    world.Store.Monitor,
                    inside => world.AddRule(new TestStore(inside)),
                    null,
                    detailed: false
                );
                foreach (var ((user, d), old) in views.Zip(before))
                {
                    var now = world.Reference.Visible(user, d);
                    var row = rows.SingleOrDefault(row =>
                        (row.User, row.Dataset, row.Right) == (user.Name, d.Name, Right.Read)
                    );
                    Assert.Equal(
                        (now.Except(old).Count(), old.Except(now).Count()),
                        (row?.Gained ?? 0, row?.Lost ?? 0)
                    );
                }
            }
            catch (Xunit.Sdk.XunitException failure)
            {
                Assert.Fail($"Seed {seed}: {failure}");
            }
        }
        Assert.True(layered > 60, $"Only {layered} views were layers.");

        static bool IsLayered(Access access, string name) =>
            access.Visible(access.Catalog.Datasets.Find(name)!) is LayeredView;
    }

    private static void CompareViews(RandomPolicy world)
    {
        foreach (var (user, d) in world.Users.SelectMany(_ => world.Reference.Datasets, (user, d) => (user, d)))
        {
            var expected = world.Reference.Visible(user, d);
            var full = world.Reference.Full(d).Statements;
            var own = world.Store.Read(user.Name);
            var admin = world.Store.Read();
            NameFilter[] dataset = [new("*", name => name == d.Name)];
            Same(expected, own.Statements.Get(dataset, new()).Select(s => world.Ids(s.Subject, s.Predicate, s.Object)));
            var rows = (QueryResult.Rows)
                own.Queries.Run(new QueryInput($"SELECT ?s ?p ?o {{ GRAPH :{d.Name} {{ ?s ?p ?o }} }}"));
            Same(expected, rows.Values.Select(row => world.Ids(row[0]!, row[1]!, row[2]!)));

            var counts = admin.Visibility.Get([user.Name], dataset).Single();
            Assert.Equal((expected.Count, full.Count - expected.Count), (counts.Statements, counts.Hidden));
            Assert.Equal(expected.Except(world.Reference.Readable(user, d).Intersect(d.Base)).Count(), counts.Inferred);
            Assert.Equal(counts.Visible, counts.Level >= AccessLevel.Some);
            Assert.True(counts.Level != AccessLevel.None || expected.Count == 0);
            Assert.Equal(counts.Visible && expected.Count == full.Count, counts.Level == AccessLevel.All);
            Assert.Equal(
                counts.Visible,
                admin.Decisions.Get([user.Name], new AccessQuestion { Dataset = d.Name }).Single().Allowed
            );

            foreach (var triple in full.Append(world.SomeFact()))
            {
                var question = new AccessQuestion { Dataset = d.Name, Statement = world.Input(triple) };
                Assert.Equal(expected.Contains(triple), admin.Decisions.Test(user.Name, question));
                if (world.OneIn(20))
                    Assert.Equal(
                        expected.Contains(triple),
                        admin.Decisions.Get([user.Name], question).Single().Allowed
                    );
            }
        }
    }

    /// <summary>Makes one write as a user or as the owner, checks its verdict, and returns its error.</summary>
    private static ErrorId? Edit(RandomPolicy world)
    {
        var reference = world.Reference;
        var user = world.OneIn(5) ? null : world.Pick(world.Users);
        var d = world.Pick(world.Reference.Datasets);
        var right = d.Assertions.Count > 0 && world.OneIn(3) ? Right.Remove : Right.Add;
        var triple = right == Right.Add ? world.SomeFact() : world.Pick([.. d.Asserted]);
        var predicted = world
            .Store.Read()
            .Decisions.Test(
                user?.Name,
                new AccessQuestion
                {
                    Right = right,
                    Dataset = d.Name,
                    Statement = world.Input(triple),
                }
            );
        var assertions = d.Assertions;
        var update = world.Store.Connection.LatestUpdate;
        var before = reference
            .Datasets.Select(each => (each.Base, Readable: user is null ? [] : reference.Readable(user, each)))
            .ToList();

        var permitted = right == Right.Add ? Add(reference, user, d, triple) : Remove(reference, user, d, triple);
        var error = (MrException?)
            Record.Exception(() =>
                world.Store.Write(
                    change =>
                        _ =
                            right == Right.Add
                                ? change.Statements.Add(d.Name, world.Input(triple))
                                : change.Statements.Remove(d.Name, world.Input(triple)),
                    user?.Name
                )
            );
        Assert.Equal(predicted, error is null);
        if (error is not null)
        {
            Assert.True(
                !permitted
                    || error.Id != ErrorId.MrAccessDenied
                    || reference.Datasets.Any(each => user!.Rules(Effect.Deny, Right.Add, each).Any())
            );
            Assert.Equal(update, world.Store.Connection.LatestUpdate);
            d.Assertions = assertions;
            return error.Id;
        }
        Assert.True(permitted);
        foreach (var (each, old) in user is null ? [] : reference.Datasets.Zip(before))
            Assert.Empty(
                reference
                    .Readable(user!, each)
                    .Intersect(old.Base)
                    .Intersect(each.Base)
                    .Except(old.Readable)
                    .Except([triple])
            );
        return null;
    }

    private static bool Add(ReferencePolicy reference, User? user, Dataset d, Triple triple)
    {
        var old = reference.Full(d).Statements;
        d.Assertions = [.. d.Assertions, (user, triple)];
        return user is null
            || (
                reference.Covered(Effect.Allow, Right.Add, user, d).Contains(triple)
                && !reference
                    .Covered(Effect.Deny, Right.Add, user, d)
                    .Overlaps(reference.Full(d).Statements.Except(old).Append(triple))
            );
    }

    private static bool Remove(ReferencePolicy reference, User? user, Dataset d, Triple triple)
    {
        var whole = user is null || reference.Covered(Effect.Allow, Right.Remove, user, d).Contains(triple);
        var permitted =
            user is null
            || (
                (whole || d.Assertions.Contains((user, triple)))
                && !reference.Covered(Effect.Deny, Right.Remove, user, d).Contains(triple)
            );
        d.Assertions =
        [
            .. d.Assertions.Where(assertion => assertion.Statement != triple || !(whole || assertion.Owner == user)),
        ];
        return permitted;
    }

    private static void Same(HashSet<Triple> expected, IEnumerable<Triple> actual) =>
        Assert.Equal(expected.OrderBy(t => (t.S, t.P, t.O)), actual.OrderBy(t => (t.S, t.P, t.O)));
}
