using MetaReasons.Connections;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Engine;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Storage.Sqlite.Files;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private const string Small = ":A rdfs:subClassOf :B . :x a :A .";

    private readonly TestStore store = new(onDisk: true);

    public void Dispose() => store.Dispose();

    [Fact]
    public void Creating_never_overwrites_and_opening_never_creates()
    {
        Fails(ErrorId.MrAlreadyExists, () => Connection.Create(store.Address, null, store.Monitor));
        Fails(ErrorId.MrNotFound, () => Connection.Open(store.PathOf("typo.mrdb")));
        Fails(ErrorId.MrInvalidArgument, () => Connection.Create(store.PathOf("typo.mrdb"), "no iri", store.Monitor));
        Assert.False(File.Exists(store.PathOf("typo.mrdb")));
        if (!OperatingSystem.IsWindows() && !TestDatabase.IsBackend)
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(store.Connection.Path!));
    }

    [Fact]
    public void A_file_that_is_no_store_is_refused()
    {
        File.WriteAllText(store.PathOf("text.mrdb"), new string('x', 2000));
        File.WriteAllText(store.PathOf("empty.mrdb"), "");
        Fails(ErrorId.MrStoreFormat, () => Connection.Open(store.PathOf("text.mrdb")));
        Fails(ErrorId.MrStoreFormat, () => Connection.Open(store.PathOf("empty.mrdb")));
    }

    [Fact]
    public void Another_connection_sees_each_change_at_its_next_read()
    {
        store.Load("d", Small);
        store.Allow("u", "Pattern Class :B Property rdf:type");
        using var other = store.Reopen();
        Assert.Equal([":x rdf:type :A"], other.Statements("d", "u"));

        store.Add("d", "y rdf:type A");
        other.Add("d", "z rdf:type A");
        store.Remove("d", "x rdf:type A");
        Assert.Equal([":y rdf:type :A", ":z rdf:type :A"], other.Statements("d", "u"));
        Assert.Equal([":y", ":z"], store.Query("SELECT ?x { ?x a :B }"));
    }

    [Fact]
    public void A_view_keeps_its_state_even_when_it_loads_it_later()
    {
        store.Load("d", Small);
        using var other = store.Reopen();
        var view = other.Read();
        store.Write(update => update.Datasets.Clear("d"));
        Assert.Equal(3, view.Statements.Get(null, new()).Count());
        Assert.Empty(other.Statements("d"));
    }

    [Fact]
    public void A_saved_closure_answers_without_the_assertions_until_they_change()
    {
        using var store = new TestStore(inFile: true);
        store.Load("d", Small);
        store.Connection.Materialize(default, null, force: false, store.Monitor);
        using var database = new Database(store.Connection.Path);
        const string SpoilOrMend = "UPDATE contents SET checksum = ~checksum WHERE id = (SELECT max(id) FROM contents)";
        database.Execute(SpoilOrMend);
        using (var other = store.Reopen())
        {
            Assert.Equal([":x"], other.Query("SELECT ?x { ?x a :B }"));
            Fails(ErrorId.MrStoreFormat, () => other.Statements("d", origin: Origin.Asserted));
        }

        database.Execute(SpoilOrMend);
        store.Remove("d", "A rdfs:subClassOf B");
        using (var other = store.Reopen())
            Assert.Empty(other.Query("SELECT ?x { ?x a :B }"));
    }

    [Fact]
    public void A_call_that_changes_nothing_makes_no_update()
    {
        store.Load("d", Small);
        store.User("u");
        store.Load("d", Small);
        store.Write(update => update.Users.Set(new UserInput("U") { Enabled = true, Roles = [] }));
        store.Connection.Materialize(default, null, force: true, store.Monitor);
        store.Connection.Transact(null, store.Monitor, inside =>
        {
            new TestStore(inside).Add("d", "new p new");
            new TestStore(inside).Remove("d", "new p new");
        });
        Assert.Equal(2, store.Connection.LatestUpdate);
    }

    [Fact]
    public void A_transaction_is_one_update_that_only_it_can_see_early()
    {
        using var other = store.Reopen();
        store.Connection.Transact("two loads", store.Monitor, connection =>
        {
            var inside = new TestStore(connection);
            inside.Load("d", Small);
            Fails(ErrorId.MrCycle, () => inside.Write(update => update.Datasets.Set(new("d") { DerivedFrom = ["d"] })));
            inside.Add("d", "y rdf:type A");
            Assert.Equal([":x", ":y"], inside.Query("SELECT ?x { ?x a :B }"));
            Assert.Empty(store.Read().Datasets.Get());
            Assert.Empty(other.Read().Datasets.Get());
        });
        Assert.Equal(1, other.Connection.LatestUpdate);
        Assert.Equal([":x", ":y"], other.Query("SELECT ?x { ?x a :B }"));
    }

    [Fact]
    public void A_dropped_change_leaves_neither_statements_nor_terms()
    {
        store.Load("d", Small);
        using var other = store.Reopen();
        Assert.Throws<TimeoutException>(() => store.Connection.Transact(null, store.Monitor, inside =>
            {
                new TestStore(inside).Add("d", "dropped rdf:type A");
                Assert.Equal([":dropped", ":x"], new TestStore(inside).Query("SELECT ?x { ?x a :B }"));
                throw new TimeoutException();
            }));
        store.Connection.Write(
            default,
            store.Monitor,
            update => update.Statements.Add("d", Input("tried rdf:type A")),
            commit: false
        );
        other.Add("d", "kept rdf:type A");
        Assert.Equal([":kept", ":x"], store.Query("SELECT ?x { ?x a :B }"));
    }

    [Fact]
    public void Cancelling_before_the_commit_writes_nothing()
    {
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            store.Connection.Write(default, new ProgressMonitor(stop.Token), update =>
            {
                update.Users.New(new UserInput("u"));
                stop.Cancel();
            })
        );
        Assert.Empty(store.Read().Security.Users());
        store.User("u");
        Assert.Equal(1, store.Connection.LatestUpdate);
    }

    [Fact]
    public void A_read_only_or_closed_connection_refuses()
    {
        var other = store.Reopen(readOnly: true);
        Fails(ErrorId.MrAccessDenied, () => other.User("u"));
        other.Dispose();
        Fails(ErrorId.MrNoStore, () => other.Read());
    }
}
