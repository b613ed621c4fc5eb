using MetaReasons.Authorization.Actors;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.History;
using MetaReasons.Features.Restoring;
using MetaReasons.State.Snapshots;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.History;

public sealed class RestoreTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    private Moment Now => new(store.Connection.LatestUpdate);

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_restore_writes_nothing_that_the_rules_forbid_and_brings_back_nothing_hidden()
    {
        store.Load("d", ":a :p 1 ; :pay 2 ; :secret 3 .");
        var then = Now;
        store.Write(update => update.Datasets.Clear("d"));
        Array.ForEach([Right.Read, Right.Add, Right.History], right => store.Allow("u", "Repository", right));
        store.Deny("u", "Property secret");
        var deny = store.Deny("u", "Property pay", Right.Add);
        Fails(ErrorId.MrAccessDenied, () => Restore(then, "u"));
        store.Write(update => update.Rules.Remove(deny));
        Fails(ErrorId.MrAccessDenied, () => Restore(then, "u", includeSecurity: true));
        Restore(then, "u");
        Assert.Equal([":a :p 1", ":a :pay 2"], store.Statements("d"));
        Assert.DoesNotContain(store.Read("u").History.Lives(null, new()), life =>
            life.Predicate.Value.EndsWith("secret", StringComparison.Ordinal)
        );
        Assert.Equal(2, store.Read("u").History.Compare(then, new Moment(2), null, includeInferred: true).Count());

        store.Add("d", "b p 4");
        Fails(ErrorId.MrAccessDenied, () => Restore(then, "u"));
    }

    [Fact]
    public void The_owner_can_undo_anything_and_undo_that()
    {
        store.Load("schema", ":A rdfs:subClassOf :B .");
        store.Load("d", ":x a :A .", ["schema"]);
        store.Load("meta", ":d a fc:Certain .");
        var rules = new[] { store.Scope("u", "?d a fc:Certain"), store.Allow("u", "Repository", Right.Add, "d") };
        store.Add("d", "mine p 1", "u");
        var then = Now;
        var seen = store.Statements("d", "u");
        store.Write(update =>
        {
            Array.ForEach(rules, update.Rules.Remove);
            update.Users.Remove("u");
            update.Datasets.Remove("d");
        });
        store.Load("D", ":other :p 2 .");
        store.Load("later", ":other :p 3 .", ["D"]);
        store.User("U");
        var ruined = Now;
        Fails(ErrorId.MrInUse, () =>
            store.Write(update => update.Restores.Restore(then, ["schema"], includeSecurity: true))
        );

        Restore(then, null, includeSecurity: true);
        using var other = store.Reopen();
        Assert.Equal(seen, other.Statements("d", "u"));
        Assert.Equal(["d", "schema"], other.Read().Datasets.Get().Select(dataset => dataset.Name));
        other.Remove("d", "mine p 1", "u");

        Restore(ruined, null, includeSecurity: true);
        Assert.Equal([":other :p 2", ":other :p 3"], other.Statements("later"));
        Assert.Empty(other.Sees("u"));
    }

    [Fact]
    public void A_version_guards_its_state_and_follows_a_renumbering()
    {
        store.Load("d", ":a :p 1 .");
        store.Write(update => update.Versions.New("one", null));
        store.Connection.Transact(null, store.Monitor, connection =>
        {
            new TestStore(connection).Add("d", "a p 2");
            new TestStore(connection).Write(update => update.Versions.New("two", null));
        });
        store.Add("d", "a p 3");
        Fails(ErrorId.MrInvalidArgument, () => store.Write(update => update.Versions.New("7", null)));
        Fails(ErrorId.MrInUse, () =>
            store.Write(update => update.History.Merge(new Moment("two"), Now, null, force: false))
        );
        Fails(ErrorId.MrInUse, () =>
            store.Write(update => update.History.Clear(new Moment("two"), renumber: true, force: false))
        );
        store.Write(update => update.History.Clear(new Moment("two"), renumber: true, force: true));
        Assert.Equal(
            ("two", 0),
            store.Read().History.Versions().Select(version => (version.Name, version.Update)).Single()
        );
        Assert.Equal([":a :p 1", ":a :p 2"], store.StatementsAt("TWO", "d"));
        Assert.Single(store.Read().Audit.Get(kinds: [AuditKind.HistoryChange]));
    }

    [Fact]
    public void Restoring_security_brings_back_no_old_password_and_only_the_owner_copies()
    {
        store.Write(update => update.Users.New(new UserInput("u") { Password = "leaked" }));
        var then = Now;
        store.Write(update => update.Users.Set(new UserInput("u") { NoPassword = true }));
        Restore(then, null, includeSecurity: true);
        Assert.False(store.Read().Security.Users().Single().HasPassword);

        store.Allow("u", "Repository", Right.Admin);
        Fails(ErrorId.MrAccessDenied, () =>
            store.Connection.CopyTo(store.PathOf("copy.mrdb"), new CallOptions("u"), store.Monitor)
        );
        Fails(ErrorId.MrAlreadyExists, () => store.Connection.CopyTo(store.Address!, default, store.Monitor));
    }

    private void Restore(Moment at, string? user, bool includeSecurity = false) =>
        store.Write(update => update.Restores.Restore(at, null, includeSecurity), user);
}
