using MetaReasons.Authorization.Actors;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Security;

public sealed class WriteTests : IDisposable
{
    private readonly TestStore store = new();

    public void Dispose() => store.Dispose();

    [Fact]
    public void Add_is_judged_on_the_state_after_the_write()
    {
        store.Load("d", "");
        store.Allow("u", "Class Student", Right.Add);
        Fails(ErrorId.MrAccessDenied, () => store.Add("d", "s age 20", "u"));
        Assert.Equal(2, store.Load("d", ":s :age 20 ; a :Student .", user: "u").Added);
    }

    [Fact]
    public void A_deny_on_Add_refuses_statements_imports_and_what_they_would_infer()
    {
        store.Load("d", ":bonus rdfs:subPropertyOf :pay . :a :perk 1 .");
        store.Load("derived", ":gets owl:inverseOf :pay .", ["d"]);
        store.Allow("u", "Repository", Right.Add);
        store.Deny("u", "Property pay", Right.Add);
        var update = store.Connection.LatestUpdate;
        Fails(ErrorId.MrAccessDenied, () => store.Add("d", "a bonus 1", "u"));
        Fails(ErrorId.MrAccessDenied, () => store.Load("d", ":a :age 1 ; :pay 2 .", user: "u"));
        Fails(ErrorId.MrAccessDenied, () => store.Add("d", "perk rdfs:subPropertyOf pay", "u"));
        Fails(ErrorId.MrAccessDenied, () => store.Add("d", "x gets a", "u"));
        Assert.Equal(update, store.Connection.LatestUpdate);
        Assert.Equal(4, store.Read().Audit.Get(["u"], kinds: [AuditKind.RefusedWrite]).Count());
        Assert.Contains("':a :pay :x' in 'derived'", store.Decide("u", "d", "x gets a", Right.Add).Reason);
    }

    [Fact]
    public void Asserting_a_hidden_statement_is_like_asserting_a_new_one()
    {
        store.Load("d", ":a :p :hidden .");
        store.Allow("u", "Repository", Right.Add);
        Assert.Equal(
            (2, 2),
            store.Load("d", ":a :p :hidden, :new .", user: "u") is var result
                ? (result.Added, result.Asserted)
                : default
        );
        store.Remove("d", "a p hidden", "u");
        store.Remove("d", "a p new", "u");
        Assert.Empty(store.Statements("d", "u"));
        Assert.Equal([":a :p :hidden"], store.Statements("d"));
    }

    [Fact]
    public void Removing_tells_a_hidden_statement_from_an_absent_one_neither_way()
    {
        store.Load("d", ":a :p :hidden ; :q :hidden .");
        store.Allow("u", "Property p", Right.Remove);
        Fails(ErrorId.MrAccessDenied, () => store.Remove("d", "a q hidden", "u"));
        Fails(ErrorId.MrAccessDenied, () => store.Remove("d", "a q absent", "u"));
        store.Remove("d", "a p absent", "u");
        store.Remove("d", "a p hidden", "u");
        Assert.Equal([":a :q :hidden"], store.Statements("d"));
    }

    [Fact]
    public void A_deny_overrides_ownership()
    {
        store.Load("d", "");
        store.Allow("u", "Repository", Right.Add);
        store.Add("d", "a p b", "u");
        store.Deny("u", "Property p", Right.Remove);
        Fails(ErrorId.MrAccessDenied, () => store.Remove("d", "a p b", "u"));
        store.Deny("u", "Property p");
        Assert.Empty(store.Statements("d", "u"));
    }

    [Fact]
    public void Clearing_takes_Clear_and_no_deny_on_Remove()
    {
        store.Load("d", ":a :p :b .");
        store.Allow("u", "Repository", Right.Remove);
        store.Allow("u", "Repository", Right.Add);
        Fails(ErrorId.MrAccessDenied, () => store.Write(update => update.Datasets.Clear("d"), "u"));
        Fails(ErrorId.MrAccessDenied, () => store.Load("d", "", mode: ImportMode.Reinitialize, user: "u"));
        store.Allow("u", "Repository", Right.Clear, "d");
        var deny = store.Deny("u", "Property p", Right.Remove);
        Fails(ErrorId.MrAccessDenied, () => store.Write(update => update.Datasets.Clear("d"), "u"));
        store.Write(update => update.Rules.Remove(deny));
        store.Write(update => update.Datasets.Clear("d"), "u");
        Assert.Empty(store.Statements("d"));
    }

    [Theory]
    [InlineData("Class Public", "secret rdf:type Public")]
    [InlineData("Class Public", "Secret rdfs:subClassOf Public")]
    [InlineData("Class Public", "ssn rdfs:domain Public")]
    [InlineData("Instance mine", "mine owl:sameAs secret")]
    [InlineData("Property name", "ssn rdfs:subPropertyOf name")]
    [InlineData("Instance mine", "mine has _:hidden")]
    [InlineData("Query CONSTRUCT { ?s ?p ?o } { ?s ?p ?o ; :boss mr:currentUser }", "secret boss u")]
    [InlineData("Class team", "secret in team")]
    public void A_write_that_would_let_its_writer_read_more_is_refused(string restriction, string statement)
    {
        store.Load("d", ":secret a :Secret ; :ssn 1 .");
        store.Add("d", "_:hidden ssn 2");
        store.Write(update =>
            update.SecurityClasses.New(
                new("team") { Query = "SELECT ?x { ?x :in :team }", UpdatePeriod = TimeSpan.FromDays(1) }
            )
        );
        store.Allow("u", restriction);
        store.Allow("u", "Repository", Right.Add);
        store.Allow("colleague", "Repository", Right.Add);
        Fails(ErrorId.MrPrivilegeEscalation, () => store.Add("d", statement, "u"));
        Assert.False(store.Decide("u", "d", statement, Right.Add).Allowed);

        // A write may change what others can see.
        store.Add("d", statement, "colleague");
        store.Write(update => update.SecurityClasses.Refresh("team"));
        Assert.NotEmpty(store.Query("SELECT * { ?s :ssn ?o }", "u"));
    }

    [Fact]
    public void Removing_what_a_deny_matches_is_refused_even_through_another_dataset_or_role()
    {
        store.Load("labels", ":a a :Secret .");
        store.Load("d", ":a :p 1 .", ["labels"]);
        store.Role("reader");
        store.Write(update => update.Roles.New(new RoleInput("editor") { ExcludesActive = ["reader"] }));
        store.User("u", "reader", "editor");
        store.Allow("reader", "Repository", dataset: "d");
        store.Deny("reader", "Class Secret", dataset: "d");
        store.Allow("editor", "Repository", Right.Remove, "labels");
        store.Allow("editor", "Repository", Right.Clear, "labels");
        var editor = new CallOptions("u", ["editor"]);
        Fails(ErrorId.MrPrivilegeEscalation, () =>
            store.Connection.Write(editor, store.Monitor, update =>
                update.Statements.Remove("labels", Input("a rdf:type Secret"))
            )
        );
        Fails(ErrorId.MrPrivilegeEscalation, () =>
            store.Connection.Write(editor, store.Monitor, update => update.Datasets.Clear("labels"))
        );
    }

    [Theory]
    [InlineData(Right.Add)]
    [InlineData(Right.Remove)]
    public void Widening_a_right_to_write_is_escalation_too(Right right)
    {
        store.Load("d", ":boss :pay 9 .");
        store.Allow("u", "Property rdf:type", Right.Add);
        store.Allow("u", "Class Draft", right);
        Fails(ErrorId.MrPrivilegeEscalation, () => store.Add("d", "boss rdf:type Draft", "u"));
        store.Add("d", "new rdf:type Draft", "u");
        store.Allow("u", "Repository", Right.Admin);
        store.Add("d", "boss rdf:type Draft", "u");
    }

    [Fact]
    public void A_writer_cannot_copy_hidden_values_into_a_released_property()
    {
        store.Load("d", ":a :ssn :n1 .");
        store.Allow("u", "Property public", inferred: true);
        store.Allow("u", "Repository", Right.Add);
        Fails(ErrorId.MrPrivilegeEscalation, () => store.Add("d", "public owl:inverseOf ssn", "u"));
    }

    [Fact]
    public void What_a_user_can_infer_from_their_own_write_is_no_escalation()
    {
        store.Load("d", ":A rdfs:subClassOf :B . :x a :B .");
        store.Allow("u", "Schema");
        store.Allow("u", "Repository", Right.Add);
        store.Add("d", "x rdf:type A", "u");
        Assert.Equal([":x rdf:type :B"], store.Statements("d", "u", Origin.Inferred));
    }

    [Fact]
    public void Admin_implies_neither_reading_nor_writing()
    {
        store.Load("d", ":a :p :b .");
        store.Allow("u", "Repository", Right.Admin);
        Assert.Empty(store.Statements("d", "u"));
        Fails(ErrorId.MrAccessDenied, () => store.Add("d", "a p c", "u"));
        store.Write(update => update.Roles.New(new RoleInput("r")), "u");
        store.Deny("u", "Repository", Right.Admin);
        Fails(ErrorId.MrAccessDenied, () => store.Write(update => update.Roles.Remove("r"), "u"));
    }
}
