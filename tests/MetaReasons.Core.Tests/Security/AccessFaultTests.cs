using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Decisions;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Security;

/// <summary>Faults that users have reported against other stores and policy engines.</summary>
public sealed class AccessFaultTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_path_does_not_cross_a_hidden_statement_and_nothing_counts_it()
    {
        store.Load("d", ":a :p :b . :b :p :c .");
        store.Allow("u", "Instance b");
        Assert.Empty(store.Query("SELECT ?x { :a :p+ ?x }", "u"));
        Assert.Equal(["0"], store.Query("SELECT (COUNT(*) AS ?n) { :a :p ?x }", "u"));
        Assert.Equal(["false"], store.Query("ASK { :a :p ?x }", "u"));
        Assert.Equal([":c"], store.Query("SELECT ?x { :b :p+ ?x }", "u"));
    }

    [Fact]
    public void A_hidden_subproperty_gives_nothing_away()
    {
        store.Load("d", ":ssn rdfs:subPropertyOf :identifier . :a :ssn 1 . :b :identifier 2 .");
        store.Allow("u", "Repository", inferred: true);
        store.Deny("u", "Property ssn");
        Assert.Equal([":b 2"], store.Query("SELECT * { ?x :identifier ?y }", "u"));
    }

    [Fact]
    public void Read_on_one_dataset_shows_nothing_of_another()
    {
        store.Load("open", ":a :p 1 .");
        store.Load("secret", ":a :p 2 .");
        store.Allow("u", "Repository", dataset: "open");
        Assert.Equal([":open"], store.Query("SELECT ?g { GRAPH ?g { } }", "u"));
        Assert.Equal(["false"], store.Query("ASK { GRAPH :secret { } }", "u"));
        Assert.Empty(store.Query("SELECT * FROM :secret { ?s ?p ?o }", "u"));
        Assert.Empty(store.Query("SELECT * FROM NAMED :secret { GRAPH ?g { ?s ?p ?o } }", "u"));
        Assert.Equal([":a :p 1"], store.Query("DESCRIBE :a", "u"));
    }

    [Fact]
    public void Check_listing_and_explanation_agree_over_fifty_roles()
    {
        store.Load("d", ":a :p :b .");
        store.Write(update =>
        {
            for (var i = 0; i < 50; i++)
                update.Roles.New(new RoleInput($"r{i}") { ParentRoles = i == 0 ? [] : [$"r{i - 1}"] });
        });
        store.User("u", "r49");
        var rule = store.Allow("r0", "Repository");
        var decision = store.Decide("u", "d", "a p b");
        Assert.True(decision.Allowed && store.Read().Visibility.Get().Single().Visible);
        Assert.Equal([rule], decision.Rules);
        Assert.Equal([string.Join(" > ", Enumerable.Range(0, 50).Select(i => $"r{49 - i}"))], decision.Via);
        Fails(ErrorId.MrCycle, () =>
            store.Write(update => update.Roles.Set(new RoleInput("r0") { ParentRoles = ["r49"] }))
        );
    }

    [Fact]
    public void A_revocation_by_another_process_holds_at_the_next_check()
    {
        store.Load("d", ":a :p :b .");
        var rule = store.Allow("u", "Instance a");
        Assert.True(store.Decide("u", "d", "a p b").Allowed);
        using (var other = store.Reopen())
            other.Write(update => update.Grants.RevokeRule(rule, update.Catalog.Users.Get("u")));
        Assert.False(store.Decide("u", "d", "a p b").Allowed);
    }

    [Fact]
    public void The_list_of_who_can_see_it_leaves_out_the_denied_user()
    {
        store.Load("d", ":a :p :b .");
        store.Role("everyone");
        Array.ForEach(["x", "y", "z"], name => store.User(name, "everyone"));
        store.Allow("everyone", "Repository");
        store.Deny("y", "Property p");
        var decisions = store
            .Read()
            .Decisions.Get(null, new AccessQuestion { Dataset = "d", Statement = Input("a p b") });
        Assert.Equal(["x", "z"], decisions.Where(decision => decision.Allowed).Select(decision => decision.User));
    }

    [Fact]
    public void A_new_user_with_an_old_name_inherits_nothing()
    {
        store.Load("d", "");
        store.Role("writers");
        store.User("u", "writers");
        store.Allow("writers", "Repository", Right.Add);
        store.Add("d", "a p b", "u");
        Assert.Single(store.Statements("d", "u"));
        store.Write(update => update.Users.Remove("u"));
        store.User("u");
        Assert.Empty(store.Read().Security.Users().Single().Role);
        Assert.Empty(store.Query("SELECT * { ?s ?p ?o }", "u"));
    }
}
