using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Publishing;

namespace MetaReasons.Core.Tests.Publishing;

public sealed class VirtuosoTests
{
    [Fact(Timeout = 180_000)]
    public async Task HoldsTheViewAsItChanges()
    {
        Assert.SkipUnless(File.Exists(Virtuoso.Program), "It needs the package virtuoso-opensource-7-bin.");
        var cancellation = TestContext.Current.CancellationToken;
        using var server = new Virtuoso();
        using var store = new TestStore();
        const string Kept = """:s :p :one, "zażółć"@pl . """;
        store.Load("a", Kept + """:s :p [ :q "x\" } } ; DROP ALL #\n" ] .""");
        store.Load("b", ":s :p true, 1.50, 1.23456789e0, :secret .");
        store.Load("c", ":s :p :three .");
        store.Load("d", string.Concat(Enumerable.Range(0, Virtuoso.RowLimit + 50).Select(n => $":s{n} :p :o .")));
        store.Allow("ann", "Repository");
        var input = new PublishInput("ann", server.At("sparql-graph-crud-auth"))
        {
            UpdateAddress = server.At("sparql-auth"),
            Credential = Virtuoso.Login,
            BatchSize = 40,
            Retries = 0,
        };
        using var client = new HttpClient();
        await server.WaitUntilOnline(cancellation);

        Assert.Equal("Created Created Created Created", Publish());
        Assert.Equal(4 + 4 + 1 + 150, await Count());
        Assert.Equal("Unchanged Unchanged Unchanged Replaced", Publish());

        store.Load("a", Kept + ":s :p :new .", mode: ImportMode.Update);
        store.Remove("b", ":s :p :secret");
        store.Deny("ann", "Repository", dataset: "c");
        store.Remove("d", ":s149 :p :o");
        Assert.Equal("Updated Replaced Withdrawn Replaced", Publish());
        Assert.Equal(3 + 3 + 149, await Count());

        store.Deny("ann", "Repository");
        Assert.Equal("Withdrawn Withdrawn Withdrawn", Publish());
        Assert.Equal(0, await Count());

        string Publish() =>
            string.Join(' ', store.Connection.Publisher(input, store.Monitor).Run().Select(result => result.Action));

        async Task<int> Count()
        {
            var query = Uri.EscapeDataString(
                "SELECT (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } FILTER STRSTARTS(STR(?p), 'urn:metareasons:local') }"
            );
            return int.Parse(
                (await client.GetStringAsync(server.At($"sparql?format=text/csv&query={query}"), cancellation))
                    .Trim()
                    .Split('\n')[^1],
                null
            );
        }
    }
}
