using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Features.Data;
using MetaReasons.Features.Decisions;
using MetaReasons.Features.History;
using MetaReasons.State.Snapshots;
using static MetaReasons.Core.Tests.Support.TestStore;

namespace MetaReasons.Core.Tests.History;

public sealed class PastReadTests : IDisposable
{
    private readonly TestStore store = new(onDisk: true);

    private long Now => store.Connection.LatestUpdate;

    public void Dispose() => store.Dispose();

    [Fact]
    public void The_past_has_the_inferences_links_and_names_of_its_time()
    {
        store.Load("schema", ":A rdfs:subClassOf :B .");
        store.Load("d", ":x a :A .", ["schema"]);
        var then = Now;
        var time = DateTimeOffset.UtcNow;
        store.Write(update => update.Datasets.Set(new("d") { NewName = "e", DerivedFrom = [] }));
        store.Write(update => update.Datasets.Remove("schema"));
        store.Load("later", ":y a :A .");
        string[] expected = [":A rdfs:subClassOf :B", ":x rdf:type :A", ":x rdf:type :B"];
        Assert.All(new object[] { then, $"{then}", time, time.ToString("o") }, at =>
            Assert.Equal(expected, store.StatementsAt(at, "d"))
        );
        Assert.Equal(expected, store.StatementsAt(then, "e"));
        Assert.Empty(store.StatementsAt(then, "later"));
        Assert.Equal([":x rdf:type :A"], store.Statements("e"));
        Fails(ErrorId.MrNotFound, () => store.At(Now + 1));
        Fails(ErrorId.MrNotFound, () => store.At("2001-01-01"));
        Fails(ErrorId.MrInvalidArgument, () => store.At("01/02/2026"));
    }

    [Fact]
    public void A_user_needs_History_and_reads_under_todays_rules()
    {
        store.Load("d", ":a :p 1 ; :q 2 .");
        var old = store.Allow("u", "Property p");
        var then = Now;
        Fails(ErrorId.MrAccessDenied, () => store.At(then, "u"));
        store.Allow("u", "Repository", Right.History);
        store.Write(update => update.Rules.Remove(old));
        store.Allow("u", "Property q");
        store.Write(update => update.Datasets.Clear("d"));
        Assert.Equal([":a :q 2"], store.StatementsAt(then, "d", "u"));

        Fails(ErrorId.MrAccessDenied, () => store.At(then, "u").Visibility.Get());
        Assert.Equal([old], store.At(then).Visibility.Get().Single().Rules);
        Assert.True(
            store.At(then).Decisions.Test("u", new AccessQuestion { Dataset = "d", Statement = Input("a p 1") })
        );
    }

    [Theory]
    [InlineData("source")]
    [InlineData("derived")]
    public void What_is_denied_on_either_state_is_hidden(string dataset)
    {
        store.Load("source", ":was a :Secret ; :p 1 . :is :p 2 . :open :p 3 .");
        store.Load("derived", "", ["source"]);
        var then = Now;
        store.Load("source", ":is a :Secret .", mode: ImportMode.Update);
        store.Allow("u", "Repository");
        store.Allow("u", "Repository", Right.History);
        store.Deny("u", "Class Secret", dataset: "source");
        Assert.Equal([":open :p 3"], store.StatementsAt(then, dataset, "u"));
    }

    [Fact]
    public void History_opens_no_dataset_that_is_out_of_scope_today_or_was_denied_then_or_is_gone()
    {
        store.Load("gone", ":a :p 1 .");
        store.Load("heir", "", ["gone"]);
        Array.ForEach(["distrusted", "cleaned", "labelled"], name => store.Load(name, ":a :p 2 ."));
        store.Add("cleaned", "a ssn 3");
        store.Load(
            "meta",
            ":gone a fc:Certain . :heir a fc:Certain . :distrusted a fc:Certain . :cleaned a fc:Certain ."
        );
        var then = Now;
        store.Remove("meta", "distrusted rdf:type fc:Certain");
        store.Add("meta", "labelled rdf:type fc:Certain");
        store.Remove("cleaned", "a ssn 3");
        store.Write(update => update.Datasets.Set(new("heir") { DerivedFrom = [] }));
        store.Write(update => update.Datasets.Remove("gone"));
        store.Scope("u", "?d a fc:Certain");
        store.Scope("u", "GRAPH ?d { ?s :ssn ?o }", Effect.Deny);
        store.Allow("u", "Repository", Right.History);
        Assert.Equal(
            ["labelled"],
            store.At(then, "u").Statements.Get(null, new()).Select(statement => statement.Dataset)
        );
    }

    [Fact]
    public void A_range_of_updates_includes_those_made_at_its_very_ends()
    {
        using var own = new TestStore();
        own.Load("a", ":a :p :b .");
        own.Load("b", ":a :p :b .");
        var history = own.Read().History;
        var (first, last) = (history.Updates().First(), history.Updates().Last());

        Assert.Equal(history.Updates(), history.Updates(new Moment(first.Time), new Moment(last.Time)));
        Assert.Equal([last], history.Updates(new Moment($"{last.Time:o}")));
        Assert.Empty(history.Updates(new Moment(last.Time.AddTicks(1))));
    }
}
