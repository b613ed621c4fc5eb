using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Annotations;
using MetaReasons.Features.Citations;
using MetaReasons.Features.Data;
using MetaReasons.Features.History;
using MetaReasons.Features.Restoring;
using MetaReasons.Features.Traces;
using MetaReasons.State.Snapshots;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.Provenance;

public sealed class TraceTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    public TraceTests()
    {
        store.Load("hr", ":a :p 1 . :p rdfs:subPropertyOf :q .");
        store.Load("web", ":b :p 2 .");
        store.Load("out", "");
    }

    public void Dispose() => store.Dispose();

    [Fact]
    public void Each_copy_move_and_function_adds_a_step_that_outlasts_renaming_and_reopening()
    {
        Array.ForEach([Right.Read, Right.Add, Right.Remove], right => store.Allow("bob", "Repository", right));
        Transfer(["hr a q 1"], "out", "bob");
        Transfer(["hr a p 1", "web b p 2"], "out", "bob", "CONSTRUCT { :all :p ?o } { ?s :p ?o FILTER(?o = 1) }");
        Transfer(["hr a p 1"], "web", "bob", move: true);
        store.Add("web", "a p 1");
        store.Write(update => update.Users.Set(new("bob") { NewName = "rob" }));
        using var other = store.Reopen();
        Assert.Equal(["(owner, web)", "(rob, web) . (owner, hr)"], Traces(other, "web a p 1"));
        Assert.Equal(["(rob, out) . f# . ((owner, hr) | (owner, web))"], Traces(other, "out all p 1"));
        Assert.Equal(["(rob, out) . inferred# . (owner, hr)"], Traces(other, "out a q 1"));
        Assert.Equal([":p rdfs:subPropertyOf :q"], other.Statements("hr"));
        Assert.Equal(
            [":a :q 1"],
            other
                .Read()
                .Statements.Get(["out"], new(), trace: "any . (?, hr)")
                .Select(statement => statement.ToString())
        );
    }

    [Fact]
    public void An_allow_must_match_every_alternative_and_a_deny_only_one_even_after_a_renaming()
    {
        Transfer(["hr a p 1", "web b p 2"], "out", null, "CONSTRUCT { :both :p 3 } { }");
        Transfer(["web b p 2"], "out", null);
        store.Allow("allowed", "Trace any . (?, web)", dataset: "out");
        store.Allow("denied", "Repository", dataset: "out");
        store.Deny("denied", "Trace any . (?, hr)");
        store.Write(update => update.Datasets.Set(new("hr") { NewName = "people" }));
        Assert.All(["allowed", "denied"], user => Assert.Equal([":b :p 2"], store.Statements("out", user)));
        Assert.Equal(["(owner, out) . (owner, ?)"], Traces(store, "out b p 2", "allowed"));
        Assert.Empty(store.Read("allowed").Statements.Get(null, new(), trace: "any . (?, web)"));
    }

    [Fact]
    public void Add_is_matched_against_the_arriving_trace_and_a_deny_on_Add_stops_a_copy()
    {
        store.Allow("u", "Repository");
        store.Allow("u", "Trace (?, hr) . any", Right.Add, "out");
        Fails(ErrorId.MrAccessDenied, () => store.Add("out", "a p 1", "u"));
        Fails(ErrorId.MrAccessDenied, () => Transfer(["hr a p 1", "web b p 2"], "out", "u"));
        Fails(ErrorId.MrAccessDenied, () => Transfer(["hr a p 1"], "out", "u", move: true));
        Assert.Empty(store.Statements("out"));
        Transfer(["hr a p 1"], "out", "u");
        store.Deny("u", "Property p", Right.Add);
        Fails(ErrorId.MrAccessDenied, () => Transfer(["hr a p 1"], "out", "u"));
    }

    [Fact]
    public void A_Trace_rule_on_Remove_takes_only_the_matching_assertions_and_a_restore_brings_them_back()
    {
        store.Add("out", "a p 1");
        Transfer(["hr a p 1"], "out", null);
        var then = new Moment(store.Connection.LatestUpdate);
        store.Allow("u", "Trace any . (?, hr)", Right.Remove, "out");
        store.Remove("out", "a p 1", "u");
        Assert.Equal(["(owner, out)"], Traces(store, "out a p 1"));
        store.Remove("out", "a p 1", "u");
        Assert.Equal(["(owner, out)"], Traces(store, "out a p 1"));
        Assert.False(store.Decide("u", "out", "a p 1", Right.Remove).Allowed);
        store.Allow("u", "Repository");
        Fails(ErrorId.MrAccessDenied, () => store.Remove("out", "a p 1", "u"));
        store.Write(update => update.Restores.Restore(then, null, includeSecurity: false));
        Assert.Equal(2, Traces(store, "out a p 1").Length);
    }

    [Fact]
    public void Asserting_a_hidden_statement_shows_nothing_that_others_recorded_about_it()
    {
        store.Write(update =>
            update.Annotations.Add(
                new()
                {
                    Dataset = "hr",
                    Statement = Input("a p 1"),
                    Property = "note",
                    Value = "secret",
                }
            )
        );
        store.Allow("u", "Repository", Right.Add);
        store.Allow("u", "Repository", Right.History);
        store.Add("hr", "a p 1", "u");
        Assert.Equal(["(u, hr)"], Traces(store, "hr a p 1", "u"));
        Assert.Empty(store.Read("u").Annotations.Get(new()));
        Assert.Equal("u", store.Read("u").History.Lives(null, new()).Single().User);
        var id = "";
        Assert.Equal(
            ["u"],
            store
                .Write(update => id = update.Citations.New(["hr"], null, null), "u")
                .Citations.Get([id])
                .Single()
                .Contributors
        );
    }

    [Fact]
    public void A_stored_functions_name_cannot_be_borrowed()
    {
        store.Write(update => update.Functions.New("F", "CONSTRUCT { ?s :p 0 } { ?s :p ?o }"));
        Fails(ErrorId.MrAlreadyExists, () => Transfer(["hr a p 1"], "out", null, "CONSTRUCT WHERE { ?s ?p ?o }"));
        store.Allow("u", "Trace any . f# . any");
        Fails(ErrorId.MrInUse, () => store.Write(update => update.Functions.Remove("f")));
    }

    private static string[] Traces(TestStore from, string placed, string? user = null) =>
        placed.Split(' ', 2) is var parts
            ? from.Read(user).Statements.Get([parts[0]], Input(parts[1])).Single().Trace
            : [];

    private void Transfer(
        string[] placed,
        string destination,
        string? user,
        string? function = null,
        bool move = false
    ) =>
        store.Write(
            update =>
                update.Transfers.Transfer(
                    [
                        .. placed
                            .Select(each => each.Split(' ', 2))
                            .Select(parts => update.Transfers.Take(parts[0], Input(parts[1]), move)),
                    ],
                    destination,
                    function is null ? null : update.Transfers.Function("f", function),
                    move
                ),
            user
        );
}
