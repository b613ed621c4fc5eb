using MetaReasons.Authorization.Views;
using MetaReasons.Connections;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Data;
using MetaReasons.Features.Restoring;
using MetaReasons.State.Snapshots;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Core.Tests.Storage;

public sealed class MaintenanceTests
{
    private const string Schema = """
        :p a owl:TransitiveProperty ; owl:inverseOf :q . :q rdfs:subPropertyOf :r . :r rdfs:range :A . :f a owl:FunctionalProperty .
        :A rdfs:subClassOf :B . :C owl:intersectionOf (:B :D) . :secret rdfs:subPropertyOf :p . :s owl:propertyChainAxiom (:p :f) .
        """;

    private static readonly string[] Predicates = [":p", ":p", ":q", ":f", ":secret", "owl:sameAs", "rdf:type"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void RandomEditsGiveTheClosuresAndViewsOfARebuild(int seed)
    {
        var random = new Random(seed);
        using var store = new TestStore(onDisk: true);
        Fill(store, []);
        using var other = store.Reopen();
        HashSet<(string Dataset, string Text)> asserted = [];
        List<(long Update, string[] Seen)> past = [];
        for (var step = 0; step < 24; step++)
        {
            var writer = random.Next(3) == 0 ? other : store;
            if (random.Next(4) == 0)
                ReadAndRollBack(writer, $":trial{step} :p :i{random.Next(8)}");
            var edit =
                asserted.Count > 3 && random.Next(3) == 0
                    ? asserted.ElementAt(random.Next(asserted.Count))
                    : RandomStatement(random, step);
            if (asserted.Add(edit))
                writer.Add(edit.Dataset, edit.Text);
            else if (asserted.Remove(edit))
                writer.Remove(edit.Dataset, edit.Text);
            if (random.Next(5) == 0)
                writer.Connection.Materialize(default, null, force: false, writer.Monitor);

            using var rebuilt = new TestStore();
            Fill(rebuilt, asserted);
            using var fresh = store.Reopen();
            var reader = new[] { store, other, fresh }[random.Next(3)];
            Assert.Equal(Seen(rebuilt.Read()), Seen(reader.Read()));
            Assert.Equal(Seen(rebuilt.Read("ann")), Seen(reader.Read("ann")));
            past.Add((store.Connection.LatestUpdate, Seen(rebuilt.Read())));
        }
        foreach (var (update, seen) in past.Where((_, index) => index % 6 == 0))
            Assert.Equal(seen, Seen(store.At(update)));
    }

    [Fact]
    public void ARolledBackMetaLevelIsNoStartForTheNext()
    {
        using var store = new TestStore();
        store.Load("d", ":a :p :b .");
        store.Scope("ann", "?d :colour :red");
        Assert.Throws<InvalidOperationException>(() => store.Connection.Transact(null, store.Monitor, inner =>
            {
                var trial = new TestStore(inner);
                trial.User("bob");
                trial.Load("meta", ":one rdfs:subPropertyOf :colour . :d :one :red .");
                Assert.Equal(["d"], trial.Sees("ann"));
                throw new InvalidOperationException();
            }));
        store.User("cat");
        store.Load("meta", ":d :two :red .");
        Assert.Empty(store.Sees("ann"));
        Assert.DoesNotContain(store.Statements("meta"), statement =>
            statement.Contains("bob", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("clear")]
    [InlineData("renumber")]
    [InlineData("merge")]
    public void A_closure_saved_before_a_rewrite_brings_no_statement_back(string rewrite)
    {
        using var store = new TestStore(onDisk: true);
        store.Load(
            "d",
            ":A rdfs:subClassOf :B ." + string.Concat(Enumerable.Range(0, 100).Select(i => $" :pad :pad {i} ."))
        );
        store.Add("d", "x rdf:type A");
        store.Add("d", "y rdf:type A");
        store.Connection.Materialize(default, null, force: false, store.Monitor);
        store.Remove("d", "x rdf:type A");
        store.Write(update =>
        {
            if (rewrite == "merge")
                update.History.Merge(new Moment(2L), new Moment(4L), comment: null, force: false);
            else
                update.History.Clear(new Moment(4L), renumber: rewrite == "renumber", force: false);
        });
        using var other = store.Reopen();
        Assert.Equal([":y"], other.Query("SELECT ?x { ?x a :B }"));
    }

    [Fact]
    public void SavingAfterASmallChangeKeepsMostBlocks()
    {
        using var store = new TestStore(inFile: true);
        store.Load("d", Schema + string.Concat(Enumerable.Range(0, 40_000).Select(i => $":x{i} :q :y{i} . ")));
        HashSet<long> Saved()
        {
            store.Connection.Materialize(default, null, force: false, store.Monitor);
            using var file = new Database(store.Connection.Path);
            return [.. file.Query("SELECT id FROM blocks", row => row.GetInt64(0))];
        }
        var before = Saved();
        store.Add("d", ":x7 :f :y9");
        var after = Saved();
        Assert.InRange(after.Except(before).Count(), 1, before.Count / 2);
    }

    [Fact]
    public void AClosurePastTheLimitLeavesTheStoreUsable()
    {
        using var store = new TestStore();
        store.Load(
            "d",
            ":p a owl:TransitiveProperty ."
                + string.Concat(Enumerable.Range(0, 300).Select(i => $":n{i} :p :n{i + 1} . "))
        );
        store.Connection.SetLimits(facts: 10_000, busy: null, policy: null);
        TestStore.Fails(ErrorId.MrLimitExceeded, () => store.Statements("d"));
        Assert.Equal(301, store.Statements("d", origin: Origin.Asserted).Length);
        store.Remove("d", ":p rdf:type owl:TransitiveProperty");
        Assert.Contains(":n0 :p :n1", store.Statements("d"));
    }

    private static void Fill(TestStore store, HashSet<(string Dataset, string Text)> asserted)
    {
        string In(string dataset) =>
            string.Concat(asserted.Where(each => each.Dataset == dataset).Select(each => $"{each.Text} . "));

        // Enough beside the edits that maintaining is chosen over rebuilding, for views too.
        store.Load(
            "source",
            Schema + In("source") + string.Concat(Enumerable.Range(0, 100).Select(i => $":pad :pad {i} . "))
        );
        store.Load("derived", ":i0 :r :i0 . " + In("derived"), from: ["source"]);
        store.Allow("ann", "Repository");
        store.Deny("ann", "Property :secret");
    }

    private static (string Dataset, string Text) RandomStatement(Random random, int step)
    {
        string Node() => random.Next(6) == 0 ? $":new{step}" : $":i{random.Next(8)}";
        var predicate = Predicates[random.Next(Predicates.Length)];
        return (
            random.Next(2) == 0 ? "source" : "derived",
            $"{Node()} {predicate} {(predicate == "rdf:type" ? ":D" : Node())}"
        );
    }

    private static void ReadAndRollBack(TestStore store, string statement) =>
        Assert.Throws<InvalidOperationException>(() => store.Connection.Transact(null, store.Monitor, inner =>
            {
                var trial = new TestStore(inner);
                trial.Add("derived", statement);
                Assert.Contains(statement, Seen(trial.Read()).Intersect(Seen(trial.Read("ann"))));
                throw new InvalidOperationException();
            }));

    private static string[] Seen(UserView view) =>
        [
            .. view
                .Statements.Get(["derived"], new())
                .Select(s => s.ToString())
                .Where(text => !text.Contains('_', StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];
}
