using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Decisions;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Meta;

public sealed class ScopeTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public ScopeTests()
    {
        store.Load("one", ":a :p 1 .");
        store.Load("two", ":b :p 2 .");
    }

    public void Dispose() => store.Dispose();

    [Fact]
    public void One_assertion_changes_who_sees_what_at_the_next_read_in_any_process()
    {
        store.Scope("u", "?d a fc:Certain ; wp:hasColor/:trustedBy mr:currentUser");
        store.Load("meta", ":one a fc:Factual ; wp:hasColor :red . :later a fc:Certain ; wp:hasColor :red .");
        using var other = store.Reopen();
        Assert.Empty(other.Sees("u"));
        store.Add("meta", "red trustedBy u");
        Assert.Equal(["one"], other.Sees("u"));
        store.Load("later", ":c :p 3 .");
        Assert.Equal(["later", "one"], other.Sees("u"));
        store.Remove("meta", "one rdf:type fc:Factual");
        Assert.Equal(["3"], other.Query("SELECT ?o { ?s :p ?o }", "u"));
    }

    [Fact]
    public void A_scope_may_read_the_datasets_and_writing_ones_way_out_of_it_is_escalation()
    {
        store.Allow("u", "Repository");
        store.Allow("u", "Property ssn", Right.Remove);
        store.Scope("u", "GRAPH ?d { ?s :ssn ?o }", Effect.Deny);
        Assert.Equal(["one", "two"], store.Sees("u"));
        store.Add("two", "b ssn 5");
        Assert.Equal(["one"], store.Sees("u"));
        Fails(ErrorId.MrPrivilegeEscalation, () => store.Remove("two", "b ssn 5", "u"));
    }

    [Fact]
    public void A_scope_follows_the_roles_that_are_active()
    {
        store.Role("Editor");
        store.Role("Reader");
        store.User("u", "Editor", "Reader");
        store.Scope("u", "mr:currentUser a :ActiveEditor ; rbac:activeRole :Editor . ?d a mr:Dataset");
        Assert.Equal(["one", "two"], store.Sees("u"));
        Assert.Empty(store.Sees("u", "Reader"));
        Assert.Equal(["one", "two"], store.Sees("u", "Editor"));
        Fails(ErrorId.MrAlreadyExists, () => store.Role("ActiveEditor"));
    }

    [Fact]
    public void Recording_provenance_publishes_nothing()
    {
        store.Load("schema", ":p rdfs:subPropertyOf :q .");
        store.Load("meta", ":two prov:wasQuotedFrom :one ; mr:derivedFrom :schema .");
        store.Allow("u", "Repository", dataset: "two", inferred: true);
        Assert.Contains(":a :q 1", store.Statements("two"));
        Assert.Equal([":b :p 2", ":b :q 2", ":p rdfs:subPropertyOf :q"], store.Statements("two", "u"));
        Assert.False(store.Decide("u", "two", "a p 1").Allowed);
        store.Allow("u", "Instance a", dataset: "one");
        Assert.Equal(store.Statements("two"), store.Statements("two", "u"));

        Assert.Equal(["schema"], store.Read().Datasets.Get("two").DerivedFrom);
        store.Write(update => update.Datasets.Set(new("two") { DerivedFrom = [] }));
        Assert.Equal([":a :p 1", ":b :p 2"], store.Statements("two"));
    }

    [Fact]
    public void No_scope_reaches_meta_and_only_administrators_see_the_mirror()
    {
        store.Role("Staff");
        store.User("colleague", "Staff");
        store.Load("meta", ":one wp:hasColor :red . :Staff rdfs:subClassOf :Insider .");
        store.Allow("u", "Repository");
        store.Scope("u", "BIND(mr:meta AS ?d)");
        const string Types = "SELECT ?x { GRAPH mr:meta { { ?x a wp:Color } UNION { ?x a :Insider } } }";
        Assert.Empty(store.Query(Types, "u"));
        store.Allow("u", "Repository", dataset: "meta", inferred: true);
        Assert.Equal([":red"], store.Query(Types, "u"));
        Fails(ErrorId.MrAccessDenied, () => store.Add("meta", "two wp:hasColor red", "u"));
        Fails(ErrorId.MrInvalidArgument, () => store.Allow("u", "Repository", Right.Add, "meta"));

        store.Allow("admin", "Repository", Right.Admin);
        store.Add("meta", "two wp:hasColor blue", "admin");
        Assert.Equal([":blue", ":colleague", ":red"], store.Query(Types, "admin"));
        Assert.Empty(store.Query("SELECT ?x { ?x a wp:Color }"));
        Assert.Equal(
            [":one 1"],
            store.Query("SELECT ?d ?o { GRAPH mr:meta { ?d wp:hasColor :red } GRAPH ?d { ?s :p ?o } }")
        );
        Assert.Equal("admin", store.Read().Audit.Get(kinds: [AuditKind.MetaChange]).Last().User);
    }

    [Fact]
    public void A_removal_that_would_shrink_a_deny_is_refused_and_a_new_dataset_inherits_no_labels()
    {
        store.Load("meta", ":one a fc:Certain . :two :copies :one .");
        var deny = store.Scope("u", "?d :copies [ a fc:Certain ]", Effect.Deny);
        Fails(ErrorId.MrInUse, () => store.Write(update => update.Datasets.Remove("one")));
        Fails(ErrorId.MrInUse, () => store.Write(update => update.Datasets.Set(new("one") { Iri = "other" })));
        store.Write(update => update.Rules.Remove(deny));
        store.Write(update => update.Datasets.Remove("one"));
        store.Load("one", ":c :p 3 .");
        store.Scope("u", "?d a fc:Certain");
        Assert.Empty(store.Sees("u"));
    }

    [Fact]
    public void A_request_is_permitted_only_by_an_active_role_and_nothing_is_stored()
    {
        store.Role("Editor");
        store.Role("Guest");
        store.Write(update => update.Users.New(new UserInput("u") { Roles = ["Editor", "Guest"] }));
        store.Load(
            "meta",
            """
            [ owl:intersectionOf ( :Edit [ owl:onProperty rbac:subject ; owl:someValuesFrom :ActiveEditor ] ) ] rdfs:subClassOf rbac:PermittedAction .
            [ owl:onProperty rbac:object ; owl:hasValue :two ] rdfs:subClassOf rbac:ProhibitedAction .
            """
        );
        var actions = store.Read().Actions;
        var update = store.Connection.LatestUpdate;
        Assert.True(actions.Test("u", "Edit", "one"));
        Assert.False(
            actions.Test("u", "Edit", "two")
                || actions.Test("u", "Edit", "one", ["Guest"])
                || actions.Test("u", "Drop", "one")
        );
        Assert.Equal(update, store.Connection.LatestUpdate);
        Assert.Empty(store.Query("SELECT * { GRAPH mr:meta { ?x a rbac:Action } }"));
    }
}
