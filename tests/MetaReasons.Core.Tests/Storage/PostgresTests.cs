using MetaReasons.Authorization.Actors;
using MetaReasons.Connections;
using MetaReasons.Core.Tests.Serving;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Erasing;
using MetaReasons.Server;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Postgres;
using MetaReasons.Stress;
using MetaReasons.TestKit;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Storage;

/// <summary>
/// What only a database does. The tests of everything else run a second time with their stores in it.
/// </summary>
public sealed class PostgresTests : IDisposable
{
    private readonly string schema = TestDatabase.NewSchema();
    private readonly List<IDisposable> opened = [];

    public void Dispose() => opened.ForEach(each => each.Dispose());

    [Theory]
    [InlineData("format-1")]
    [InlineData("history-1")]
    [InlineData("format-2")]
    public void A_store_moves_there_and_back_with_its_whole_history(string fixture)
    {
        var address = TestDatabase.Address(schema);
        var files = Kept(new TestStore(inFile: true));
        File.Copy(
            Path.Combine(SharedData.Checkout, $"tests/Compatibility/{fixture}/store.mrdb"),
            files.PathOf("old.mrdb")
        );
        var original = Connection.Open(files.PathOf("old.mrdb"), readOnly: true);
        opened.Insert(0, original);
        original.CopyTo(address, default, files.Monitor);
        Fails(ErrorId.MrAlreadyExists, () => original.CopyTo(address, default, files.Monitor));
        var there = Open();
        there.Connection.CopyTo(files.PathOf("back.mrdb"), default, files.Monitor);
        using var back = Connection.Open(files.PathOf("back.mrdb"));

        Assert.Equal(Everything(original), Everything(there.Connection));
        Assert.Equal(Everything(original), Everything(back));
        there.User("newcomer");
        there.Connection.Verify(files.Monitor);
    }

    [Fact]
    public void A_large_load_and_its_closure_are_shared()
    {
        var writer = Create();
        writer.Load(
            "d",
            ":p rdfs:domain :C ." + string.Concat(Enumerable.Range(0, 40_000).Select(n => $":s{n} :p {n} ."))
        );
        writer.Write(update => Enumerable.Range(0, 5000).ToList().ForEach(n => update.Users.New(new($"u{n}"))));
        writer.Connection.Materialize(default, null, force: false, writer.Monitor);
        var reader = Open();
        Assert.Equal(["40000"], reader.Query("SELECT (STR(COUNT(*)) AS ?n) { ?s a :C }").Select(row => row.Trim('"')));
        Assert.Equal(5000, reader.Read().Catalog.Users.Count);
        Assert.Null(reader.Read().Access.Snapshot.ContentOf(reader.Read().Dataset("d")).Loaded);
        reader.Connection.Verify(reader.Monitor);
    }

    [Theory]
    [InlineData(true, null, 1)]
    [InlineData(false, ErrorId.MrBusy, 0)]
    public void A_commit_whose_answer_is_lost_is_settled(bool isMade, ErrorId? outcome, int updates)
    {
        var (other, proxy) = (Create(), Kept(new CuttingProxy()));
        var store = Open(proxy.Settings);
        proxy.Next = isMade ? CuttingProxy.Cut.AfterCommit : CuttingProxy.Cut.BeforeCommit;
        Assert.Equal(outcome, Outcome(() => store.Load("d", ":mine :p 1 .")));
        Assert.Equal((CuttingProxy.Cut.None, updates), (proxy.Next, other.Connection.LatestUpdate));
        other.Load("d", ":theirs :q 2 .");
        Assert.Equal(other.Statements("d"), store.Statements("d"));
    }

    [Fact]
    public void A_commit_that_cannot_be_settled_is_reported_as_unknown_and_nothing_is_served_meanwhile()
    {
        var (other, proxy) = (Create(), Kept(new CuttingProxy()));
        var store = Open(proxy.Settings);
        ((PostgresBackend)store.Read().Access.Snapshot.Store.Backend).Tables.Patience = TimeSpan.Zero;
        (proxy.Next, proxy.StaysDown) = (CuttingProxy.Cut.AfterCommit, true);
        Fails(ErrorId.MrCommitUnknown, () => store.Load("d", ":mine :p 1 ."));
        Fails(ErrorId.MrBusy, () => store.Read());
        proxy.IsDown = false;
        Assert.Single(store.Statements("d"));
        Assert.Equal(1, other.Connection.LatestUpdate);
    }

    [Fact]
    public void A_rewrite_that_was_made_does_not_ask_to_be_repeated()
    {
        var (other, proxy) = (Create(), Kept(new CuttingProxy()));
        other.Load("d", ":a :p 1 .");
        other.Remove("d", ":a :p 1");
        var store = Open(proxy.Settings);
        proxy.Next = CuttingProxy.Cut.AfterAnswer;
        store.Write(update => update.Erasures.Erase([update.Erasures.Read(["d"], new())], force: false));
        Assert.Contains(store.Monitor.TakeWarnings(), warning =>
            warning.StartsWith("The history was changed", StringComparison.Ordinal)
        );
        proxy.IsDown = false;
        Assert.Single(store.Read().Audit.Get(kinds: [AuditKind.HistoryChange]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_audit_event_whose_commit_is_unknown_is_saved_once(bool isMade)
    {
        var (other, proxy) = (Create(), Kept(new CuttingProxy()));
        var store = Open(proxy.Settings);
        ((PostgresBackend)store.Read().Access.Snapshot.Store.Backend).Tables.Patience = TimeSpan.Zero;
        (proxy.Next, proxy.StaysDown) = (isMade ? CuttingProxy.Cut.AfterCommit : CuttingProxy.Cut.BeforeCommit, true);
        store.Connection.Reads.Add("ASK {}", null, 1);
        Assert.Equal(ErrorId.MrCommitUnknown, store.Connection.Reads.Save()?.Id);
        proxy.IsDown = false;
        Assert.True(SpinWait.SpinUntil(() => store.Connection.Reads.Save() is null, 30_000));
        Assert.Single(other.Read().Audit.Get(kinds: [AuditKind.Read]));
    }

    [Theory]
    [InlineData("Schema=", ErrorId.MrInvalidArgument)]
    [InlineData("Schema=pg_x", ErrorId.MrInvalidArgument)]
    [InlineData("SSL Mode=VerifyFull", ErrorId.MrInvalidArgument)]
    [InlineData("Password=", ErrorId.MrAuthenticationFailed)]
    public void A_fault_that_will_not_pass_is_not_called_busy(string setting, ErrorId id) =>
        Fails(id, () => Connection.Create(TestDatabase.Address(schema, setting), null, new()));

    [Fact]
    public void A_writer_that_has_lost_its_lock_commits_nothing_and_misleads_no_reader()
    {
        var (other, proxy) = (Create(), Kept(new CuttingProxy()));
        var store = Open(proxy.Settings);
        Fails(ErrorId.MrBusy, () => store.Transact(inside =>
            {
                inside.Load("d", ":mine :p 1 .");
                proxy.CutAll();
                other.Load("d", ":theirs :q 2 .");
                Fails(ErrorId.MrBusy, () => store.Read());
            }));
        Assert.Equal(other.Statements("d"), store.Statements("d"));
        Assert.StartsWith(":theirs", Assert.Single(store.Statements("d")));
    }

    [Fact]
    public void A_store_that_has_lost_updates_is_refused_even_at_the_same_number()
    {
        var store = Create();
        var backup = TestDatabase.NewSchema();
        store.Connection.CopyTo(TestDatabase.Address(backup), default, store.Monitor);
        store.User("ann");
        TestDatabase.Run($"DROP SCHEMA {schema} CASCADE");
        Fails(ErrorId.MrNoStore, () => store.Read());
        TestDatabase.Run($"ALTER SCHEMA {backup} RENAME TO {schema}");
        Open().User("bob");
        Fails(ErrorId.MrNoStore, () => store.Read());
        Fails(ErrorId.MrNoStore, () => store.User("cy"));
    }

    [Fact]
    public void An_endpoint_works_under_a_role_that_can_only_read()
    {
        var owner = Create();
        owner.Load("d", ":a :p :b .");
        var rule = owner.Allow("ann", "Repository");
        owner.Write(update => update.Users.Set(new("ann") { Password = Served.Password }));
        TestDatabase.Run(
            $"CREATE ROLE {schema} LOGIN PASSWORD 'pw'; GRANT USAGE ON SCHEMA {schema} TO {schema}; "
                + $"GRANT SELECT ON ALL TABLES IN SCHEMA {schema} TO {schema}"
        );
        var reader = Open($"Username={schema};Password=pw");
        Fails(ErrorId.MrAccessDenied, () => reader.User("bob"));
        Fails(ErrorId.MrInvalidArgument, () => Endpoint.Check(reader.Connection, new() { AuditReads = true }));

        using var served = Served.Of(reader);
        Assert.Equal(401, served.Query("ASK {}", "", ("Authorization", Served.Basic("ann", "wrong"))).Status);
        Assert.Contains("true", served.Query("ASK { :a :p :b }").Text);
        Assert.Equal(403, served.Update("INSERT DATA { :a :p :c }").Status);
        owner.Write(update => update.Rules.Remove(rule));
        Assert.Contains("false", served.Query("ASK { :a :p :b }").Text);
        Assert.Null(served.Endpoint.Info.LastError);
    }

    /// <summary>
    /// With the fixtures of the records in them, this is the format in PostgreSQL. A change needs a migration.
    /// </summary>
    [Fact]
    public void The_tables_are_those_of_format_2()
    {
        Create();
        var tables = TestDatabase.Run(
            "SELECT array_agg(line ORDER BY line) FROM (SELECT table_name || ': ' || string_agg(column_name || ' ' || data_type, ', ' ORDER BY ordinal_position) "
                + $"AS line FROM information_schema.columns WHERE table_schema = '{schema}' GROUP BY table_name) lines"
        );
        string[] records = ["audit", "blocks", "closures", "contents", "entries", "head", "terms", "updates"];
        Assert.Equal(
            records
                .Select(name => $"mr_{name}: id bigint, checksum bigint, body bytea")
                .Concat(["mr_commits: number bigint, id uuid", "mr_store: format integer"])
                .Order(),
            (string[])tables!
        );
    }

    [Fact]
    public void A_changed_row_is_damage()
    {
        Create().User("ann");
        TestDatabase.Run($"UPDATE {schema}.mr_entries SET body = set_byte(body, 20, get_byte(body, 20) # 1)");
        Fails(ErrorId.MrStoreFormat, () => Open());
    }

    [Fact]
    public void No_file_of_the_tables_has_an_erased_value_or_one_from_after_a_branch()
    {
        var store = Create();
        store.Load("d", ":a :p 'zqerased', 'zqkept' .");
        store.Update("DELETE DATA { :a :p 'zqerased' }");
        store.Update("INSERT DATA { :a :p 'zqlater' }");
        var branch = TestDatabase.NewSchema();
        store.Connection.CopyTo(TestDatabase.Address(branch), new CallOptions(At: new(1L)), store.Monitor);
        store.Write(update =>
            update.Erasures.Erase([update.Erasures.Read(["d"], new() { Subject = "a" })], force: false)
        );
        TestDatabase.Run("CHECKPOINT");
        object? FilesWith(string text, string place) =>
            TestDatabase.Run(
                $"SELECT count(*) FROM pg_class WHERE relnamespace = '{place}'::regnamespace "
                    + $"AND position('{text}'::bytea IN pg_read_binary_file(pg_relation_filepath(oid))) > 0"
            );
        Assert.Equal((0L, 1L), (FilesWith("zqerased", schema), FilesWith("zqkept", schema)));
        Assert.Equal((0L, 1L), (FilesWith("zqlater", branch), FilesWith("zqkept", branch)));
    }

    [Theory]
    [InlineData("Host=db Password=zqsecret")]
    [InlineData("Host=db;Database=corp Password=zqsecret")]
    [InlineData("postgresql://mr:zqsecret@db/corp")]
    [InlineData("Host=mr:zqsecret@db")]
    [InlineData("Host=db;Password=a;zqsecret=b")]
    [InlineData("Host=db;Password='zqsecret")]
    [InlineData("Host=db;Port=zqsecret")]
    [InlineData("Host=db;Search Path=a,zqsecret")]
    public void A_connection_string_that_cannot_be_read_is_not_quoted(string text)
    {
        var error = Assert.Throws<MrException>(() => Connection.NameOf(StoreAddress.OfDatabase(text)));
        Assert.Equal(ErrorId.MrInvalidArgument, error.Id);
        Assert.DoesNotContain("zqsecret", $"{error}");
    }

    [Theory]
    [InlineData("Host=db.example", "VerifyFull")]
    [InlineData("Host=localhost,db.example", "VerifyFull")]
    [InlineData("Host=db.example;SslMode=Require", "Require")]
    [InlineData("Host=127.0.0.1:1,[::1]:2,/run/postgresql", "Prefer")]
    public void Another_machines_certificate_is_verified_unless_one_says_otherwise(string text, string mode)
    {
        using var source = new PostgresAddress(text).NewSource();
        Assert.Equal(mode, $"{new Npgsql.NpgsqlConnectionStringBuilder(source.ConnectionString).SslMode}");
    }

    [Fact]
    public void It_follows_a_restart_and_a_failover_and_trusts_no_standby_or_deposed_primary()
    {
        _ = TestDatabase.ConnectionString;
        using var servers = new PostgresPair();
        StoreAddress At(string hosts, string more = "") =>
            StoreAddress.OfDatabase(servers.ConnectionString(hosts) + more);
        using var store = new TestStore(Connection.Create(At(servers.Both), null, new()));
        using var pinned = new TestStore(Connection.Open(At(servers.Primary.Host)));
        Fails(ErrorId.MrBusy, () => Connection.Open(At(servers.Standby.Host)));

        servers.Primary.Kill();
        Fails(ErrorId.MrBusy, () => store.Read());
        servers.Primary.Start();
        servers.AwaitStandby();
        pinned.User("ann");
        Assert.NotNull(store.Read().Catalog.Users.Find("ann"));

        servers.Primary.Ask("CREATE ROLE plain LOGIN IN ROLE pg_read_all_data");
        using var plain = new TestStore(Connection.Open(At(servers.Primary.Host, ";Username=plain"), readOnly: true));
        using var bystander = servers.StreamAsynchronously();
        servers.Standby.Promote();
        Assert.True(SpinWait.SpinUntil(() => Outcome(() => plain.Read()) == ErrorId.MrBusy, 30_000));
        Assert.True(SpinWait.SpinUntil(() => Outcome(() => pinned.Read()) == ErrorId.MrBusy, 30_000));
        servers.Primary.Kill();
        store.Write(update => update.Users.Remove("ann"));
        Assert.Equal(2, store.Connection.LatestUpdate);
    }

    [Fact]
    public void A_failover_under_load_loses_no_update_and_serves_no_revoked_grant()
    {
        _ = TestDatabase.ConnectionString;
        Assert.StartsWith("1 failovers", Failover.Run(rounds: 1));
    }

    private static List<string> Everything(Connection connection)
    {
        var store = connection.Read(default, new()).Access.Snapshot.Store;
        var updates = store.History.Updates(0, connection.LatestUpdate);
        return
        [
            .. store.Audit.Since(DateTimeOffset.MinValue).Select(line => $"{line}"),
            .. updates.Select(update => $"{update}"),
            .. from update in updates
            where store.History.Has(update.Id)
            let past = connection.Read(new CallOptions(At: new(update.Id)), new())
            from statement in past.Statements.Get(null, new(), [Origin.Asserted])
            select $"{update.Id} {statement} {string.Join('|', statement.Trace)}",
            .. store.LastKnown.Catalog.All.Select(entry => EntryJson.Write(entry)!),
        ];
    }

    private TestStore Create() => Kept(new TestStore(Connection.Create(TestDatabase.Address(schema), null, new())));

    private TestStore Open(string settings = "") =>
        Kept(new TestStore(Connection.Open(TestDatabase.Address(schema, settings))));

    private T Kept<T>(T item)
        where T : IDisposable
    {
        opened.Add(item);
        return item;
    }
}
