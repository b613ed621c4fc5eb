using MetaReasons.Authorization.Views;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Decisions;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Security;

public sealed class AdministrationTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public AdministrationTests() => store.Load("d", ":a :p :b .");

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_login_lasts_while_the_user_is_enabled_and_keeps_their_password()
    {
        store.Write(update => update.Users.New(new UserInput("u") { Password = "s3cret" }));
        store.User("none");
        foreach (var (name, password) in new[] { ("u", "S3cret"), ("none", ""), ("nobody", "s3cret") })
            Fails(ErrorId.MrAuthenticationFailed, () => store.Connection.LogIn(name, password));
        var session = new TestStore(store.Connection.LogIn("U", "s3cret"));
        Assert.Empty(session.Read().Datasets.Get());
        Fails(ErrorId.MrAccessDenied, () => session.Read("none"));

        store.Write(update => update.Users.Set(new UserInput("u") { NewName = "v", Enabled = false }));
        Fails(ErrorId.MrAuthenticationFailed, () => session.Read());
        store.Write(update => update.Users.Set(new UserInput("v") { Enabled = true }));
        Assert.Equal("v", session.Read().Security.Users().Single().Name);
        store.Write(update => update.Users.Set(new UserInput("v") { NoPassword = true }));
        Fails(ErrorId.MrAuthenticationFailed, () => session.Read());

        using var other = store.Reopen();
        Assert.Equal(
            ["u", "none", "nobody"],
            other.Read().Audit.Get(kinds: [AuditKind.FailedLogin]).Select(entry => entry.User)
        );
        Assert.DoesNotContain(other.Read().Audit.Get(), entry =>
            entry.Message.Contains("s3cret") || entry.Message.Contains("pbkdf2")
        );
    }

    [Fact]
    public void A_disabled_user_sees_nothing_not_even_their_own()
    {
        store.Allow("u", "Repository", Right.Add);
        store.Add("d", "a p c", "u");
        store.Write(update => update.Users.Set(new UserInput("u") { Enabled = false }));
        Assert.Empty(store.Query("SELECT * { ?s ?p ?o }", "u"));
        Assert.False(store.Decide("u", "d", "a p c").Allowed);
    }

    [Fact]
    public void Static_separation_holds_through_the_hierarchy_whichever_change_comes_last()
    {
        store.Role("clerk");
        store.Role("auditor");
        store.Role("senior", "clerk");
        store.User("u", "senior", "auditor");
        void Exclude() => store.Write(update => update.Roles.Set(new RoleInput("auditor") { Excludes = ["clerk"] }));
        Fails(ErrorId.MrSeparationOfDuty, Exclude);
        store.Write(update => update.Grants.RevokeRole("senior", "u"));
        Exclude();
        Fails(ErrorId.MrSeparationOfDuty, () => store.Write(update => update.Grants.GrantRole("senior", "u")));
        Fails(ErrorId.MrSeparationOfDuty, () => store.Role("both", "senior", "auditor"));
        Assert.Equal(["auditor"], store.Read().Security.Roles(["clerk"]).Single().Excludes);
    }

    [Fact]
    public void Roles_that_may_not_be_active_together_wait_to_be_picked_and_their_denies_do_not()
    {
        store.Load("d", ":a :q :b .");
        store.Role("payer");
        store.Write(update => update.Roles.New(new RoleInput("approver") { ExcludesActive = ["payer"] }));
        store.User("u", "payer", "approver");
        store.Allow("payer", "Repository");
        store.Deny("approver", "Property q");
        Assert.Empty(store.Read("u").Statements.Get(null, new()));
        Assert.Contains("'payer'", store.Decide("u", "d", "a p b").Reason);
        Assert.Equal(":a :p :b", store.Read("u", "PAYER").Statements.Get(null, new()).Single().ToString());
        Fails(ErrorId.MrSeparationOfDuty, () => store.Read("u", "payer", "approver"));
        store.Role("boss");
        Fails(ErrorId.MrAccessDenied, () => store.Read("u", "boss"));
    }

    [Fact]
    public void Nothing_that_a_deny_depends_on_can_be_removed()
    {
        store.Role("parent");
        store.Role("child", "parent");
        store.User("u", "child");
        store.Write(update => update.SecurityClasses.New(new("vip") { Query = "SELECT ?x { ?x :p :b }" }));
        var rule = store.Deny("parent", "Class VIP", dataset: "d");
        void InUse(string by, Action<Update> change) =>
            Assert.Contains(
                $"'{by}'",
                Assert.Throws<MrException>(() => store.Write(change)) is { Id: ErrorId.MrInUse } error
                    ? error.Message
                    : ""
            );
        InUse("child", update => update.Roles.Remove("parent"));
        InUse("u", update => update.Roles.Remove("child"));
        InUse(rule, update => update.Datasets.Remove("d"));
        InUse(rule, update => update.SecurityClasses.Remove("vip"));

        store.Allow("u", "Repository");
        store.Write(update =>
        {
            update.Datasets.Set(new("d") { NewName = "e" });
            update.Roles.Set(new("parent") { NewName = "mother" });
            update.SecurityClasses.Set(new("vip") { NewName = "star" });
        });
        Assert.Empty(store.Statements("e", "u"));
    }

    [Fact]
    public void A_security_class_keeps_its_members_for_its_period_and_ignores_asserted_types()
    {
        var clock = new TestClock();
        store.Read().Access.Snapshot.Store.Clock = clock;
        store.Write(update =>
            update.SecurityClasses.New(
                new("linked") { Query = "SELECT ?x { ?x :p :b }", UpdatePeriod = TimeSpan.FromHours(1) }
            )
        );
        store.Allow("u", "Class linked");
        store.Load("d", ":late :p :b . :fake a :linked .");
        string[] Subjects(TestStore through) => through.Query("SELECT DISTINCT ?s { ?s ?p ?o }", "u");
        Assert.Equal([":a"], Subjects(store));

        clock.Ahead = TimeSpan.FromMinutes(61);
        using (var readOnly = store.Reopen(readOnly: true))
        {
            readOnly.Read().Access.Snapshot.Store.Clock = clock;
            Assert.Equal([":a", ":late"], Subjects(readOnly));
        }
        Assert.Equal([":a", ":late"], Subjects(store));
        store.Remove("d", "a p b");
        store.Add("d", "a q b");
        Assert.Equal([":a", ":late"], Subjects(store));
        store.Write(update => update.SecurityClasses.Refresh("linked"));
        Assert.Equal([":late"], Subjects(store));
    }

    [Fact]
    public void A_rule_that_cannot_be_evaluated_denies_or_grants_nothing_and_is_reported()
    {
        const string Slow =
            "Query CONSTRUCT { ?a :p ?b } { ?a :n ?b . ?c :n ?d . ?e :n ?f . ?g :n ?h . ?i :n ?j FILTER(?b + ?d + ?f + ?h + ?j < 0) }";
        store.Load("d", string.Concat(Enumerable.Range(0, 200).Select(i => $":x :n {i} . ")));
        store.Read().Access.Snapshot.Store.Limits.PolicyTimeout = TimeSpan.FromMilliseconds(20);
        store.Allow("denied", "Repository");
        var deny = store.Deny("denied", Slow);
        var allow = store.Allow("granted", Slow);
        Assert.Empty(store.Statements("d", "denied"));
        Assert.Empty(store.Statements("d", "granted"));
        Assert.DoesNotContain(store.Read().Visibility.Get(), row => row.Visible);
        Assert.Collection(
            store.Monitor.TakeWarnings(),
            first => Assert.Contains(deny, first),
            second => Assert.Contains(allow, second)
        );
    }

    [Fact]
    public void A_reason_names_the_missing_premise_to_an_administrator_only()
    {
        store.Load("d", ":ssn rdfs:subPropertyOf :id . :a :ssn 1 . :p rdfs:subPropertyOf :q .");
        store.Role("staff");
        store.User("u", "staff");
        var allow = store.Allow("staff", "Repository");
        var deny = store.Deny("staff", "Property ssn");
        var hidden = store.Decide("u", "d", "a id 1");
        Assert.Equal((false, deny, "staff"), (hidden.Allowed, hidden.Rules.Single(), hidden.Via.Single()));
        Assert.Contains("':a :ssn 1'", hidden.Reason);
        Assert.Equal([allow], store.Decide("u", "d", "a q b").Rules);

        string Own(string statement) =>
            store
                .Read("u")
                .Decisions.Get(null, new AccessQuestion { Dataset = "d", Statement = Input(statement) })
                .Single()
                is { Rules: [], Via: [] } own
                ? own.Reason
                : statement;
        Assert.Single(new[] { Own("a id 1"), Own("a ssn 1"), Own("a id 2") }.Distinct());
        Fails(ErrorId.MrAccessDenied, () => store.Read("u").Decisions.Test("nobody", new AccessQuestion()));
    }

    [Fact]
    public void The_audit_trail_has_each_change_with_its_author_and_keeps_a_refusal_that_was_rolled_back()
    {
        store.Role("r");
        store.User("u");
        store.Allow("admin", "Repository", Right.Admin);
        var since = DateTimeOffset.UtcNow;
        store.Connection.Transact(null, store.Monitor, inside =>
            new TestStore(inside).Write(update => update.Grants.GrantRole("r", "u"), "admin")
        );
        Fails(ErrorId.MrAccessDenied, () =>
            store.Connection.Transact(null, store.Monitor, inside =>
                new TestStore(inside).Write(update => update.Roles.Remove("r"), "u")
            )
        );
        using var other = store.Reopen();
        Assert.Equal(
            [("admin", AuditKind.SecurityChange, "u", true), ("u", AuditKind.RefusedWrite, null, false)],
            other
                .Read()
                .Audit.Get(since: since)
                .Select(entry => (entry.User, entry.Kind, entry.Target, entry.Message.Contains("roles +r")))
        );
    }
}
