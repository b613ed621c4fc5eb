using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Decisions;
using MetaReasons.State.Input;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Security;

/// <summary>Starts and expiries take effect as the clock moves, with no update and whatever is cached.</summary>
public sealed class ExpiryTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);
    private readonly TestClock clock = new();
    private readonly DateTimeOffset start = DateTimeOffset.UtcNow;

    public ExpiryTests()
    {
        store.Read().Access.Snapshot.Store.Clock = clock;
        store.Load("d", ":a :p :b .");
        store.Role("r");
        store.User("u");
    }

    public void Dispose() => store.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_role_counts_between_its_dates_for_rules_and_for_scopes(bool throughMetaLevel)
    {
        if (throughMetaLevel)
            store.Scope("u", "?d a mr:Dataset . mr:currentUser rbac:role :r");
        else
            store.Allow("r", "Repository");
        Grant(from: 1, until: 3);

        var update = store.Connection.LatestUpdate;
        double[] days = [0, 2, 4, 2, 0];
        Assert.Equal([false, true, false, true, false], days.Select(SeesOn));
        Assert.Equal(update, store.Connection.LatestUpdate);
    }

    [Fact]
    public void A_login_ends_with_its_user()
    {
        store.Write(update => update.Users.Set(new UserInput("u") { Password = "pw", ExpiresAt = Day(1) }));
        var user = new TestStore(store.Connection.LogIn("u", "pw"));
        Assert.Equal("u", user.Read().Actor.Name);
        clock.Ahead = TimeSpan.FromDays(2);
        Fails(ErrorId.MrAuthenticationFailed, () => user.Read());
        Fails(ErrorId.MrAuthenticationFailed, () => store.Connection.LogIn("u", "pw"));
    }

    [Fact]
    public void An_expiry_binds_the_next_call_of_a_transaction()
    {
        store.Allow("r", "Repository");
        store.Allow("r", "Repository", Right.Add);
        Grant(from: -1, until: 1);
        store.Transact(inside =>
        {
            Assert.Single(inside.Statements("d", "u"));
            clock.Ahead = TimeSpan.FromDays(2);
            Fails(ErrorId.MrNotFound, () => inside.Statements("d", "u"));
            Fails(ErrorId.MrNotFound, () => inside.Add("d", ":a :p :c", "u"));
        });
    }

    [Fact]
    public void An_edit_keeps_a_grant_that_is_not_in_force()
    {
        store.Allow("r", "Repository");
        Grant(from: 1, until: 3);
        store.Write(update => update.Users.Set(new UserInput("u") { DisplayName = "You" }));
        Fails(ErrorId.MrInUse, () => store.Write(update => update.Roles.Remove("r")));
        using var other = store.Reopen();
        Assert.Empty(other.Sees("u"));
        Assert.Single(other.At(start.AddDays(2)).Visibility.Get(visibleOnly: true));
    }

    [Fact]
    public void The_spans_of_a_period_agree_with_asking_at_each_time()
    {
        store.Allow("r", "Repository");
        var question = new AccessQuestion { Statement = new StatementInput { Predicate = ":p" } };
        var random = new Random(17);
        const int Days = 60;
        for (var day = 0; day < Days; day += random.Next(1, 6))
        {
            clock.Ahead = TimeSpan.FromDays(day);
            var from = day + random.Next(3);
            switch (random.Next(5))
            {
                case 0:
                    store.Write(update => update.Grants.RevokeRole("r", "u"));
                    break;
                case 1:
                    store.Write(update => update.Users.Set(new UserInput("u") { ExpiresAt = Day(from + 9) }));
                    break;
                default:
                    Grant(from, until: from + random.Next(1, 4));
                    break;
            }
        }

        clock.Ahead = TimeSpan.FromDays(Days + 1);
        var spans = store.Read().Periods.Get(null, question, from: null, to: null).ToList();
        Assert.True(spans.Count > 2);
        foreach (var noon in Enumerable.Range(0, Days).Select(day => start.AddDays(day + 0.5)))
            Assert.Equal(
                store.At(noon).Decisions.Get(["u"], question).Single().Allowed,
                spans.Exists(span => span.From <= noon && noon < span.To)
            );
    }

    private TimeInput Day(double day) => new(start.AddDays(day));

    private void Grant(double from, double until) =>
        store.Write(update => update.Grants.GrantRole("r", "u", new GrantInput(Day(from), Day(until))));

    private bool SeesOn(double day)
    {
        clock.Ahead = TimeSpan.FromDays(day);
        return store.Sees("u").Contains("d");
    }
}
