using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Queries;

namespace MetaReasons.Core.Tests.Sparql;

public sealed class MemoryLimitTests : IDisposable
{
    private const string Square = "?a :p ?b . ?c :p ?d";

    private readonly TestStore store = new();

    public MemoryLimitTests() =>
        store.Load("d", string.Concat(Enumerable.Range(0, 100).Select(i => $":s{i} :p {i} . ")));

    [Theory]
    [InlineData($"SELECT * {{ {Square} }} ORDER BY ?a")]
    [InlineData($"SELECT DISTINCT * {{ {Square} }}")]
    [InlineData($"SELECT ?a ?c {{ {Square} }} GROUP BY ?a ?c")]
    [InlineData($"SELECT (COUNT(DISTINCT *) AS ?n) {{ {Square} }}")]
    [InlineData($"SELECT (GROUP_CONCAT(?a) AS ?n) {{ {Square} }}")]
    [InlineData($"SELECT (CONCAT(STR(?a), STR(?c)) AS ?n) {{ {Square} }}")]
    [InlineData($"SELECT * {{ ?x :p 1, ?y MINUS {{ {Square} OPTIONAL {{ ?a :p ?y }} }} }}")]
    [InlineData($"CONSTRUCT {{ ?a :q ?c }} {{ {Square} }}")]
    public void What_a_query_keeps_is_counted(string query)
    {
        Count(query, null);
        TestStore.Fails(ErrorId.MrLimitExceeded, () => Count(query, 100_000));
    }

    [Fact]
    public void Streamed_rows_take_none() => Assert.Equal(10_000, Count($"SELECT * {{ {Square} }}", 1000));

    [Fact]
    public void An_update_past_the_limit_writes_nothing()
    {
        TestStore.Fails(ErrorId.MrLimitExceeded, () =>
            store.Write(update =>
                update.Queries.Run(
                    new QueryInput($"INSERT {{ ?a :q ?c }} WHERE {{ {Square} }}") { MemoryLimit = 100_000 },
                    "d"
                )
            )
        );
        Assert.Equal(100, store.Statements("d").Length);
    }

    public void Dispose() => store.Dispose();

    private int Count(string query, long? limit) =>
        store.Read().Queries.Run(new QueryInput(query) { MemoryLimit = limit }) switch
        {
            QueryResult.Rows rows => rows.Values.Count(),
            var statements => ((QueryResult.Statements)statements).Values.Count(),
        };
}
