using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Queries;
using MetaReasons.TestKit;

namespace MetaReasons.Core.Tests.Data;

public class LubmTests
{
    private static readonly Lazy<TestStore> University = new(() =>
    {
        var store = new TestStore();
        store.ImportFiles([SharedData.PathOf("data/lubm/univ-bench.owl")], "schema");
        store.ImportFiles(Directory.GetFiles(SharedData.PathOf("data/lubm/data")), "university", "schema");
        store.Allow("u", "Repository");
        store.Deny("u", "Property ub:undergraduateDegreeFrom");
        return store;
    });

    [Theory]
    [MemberData(nameof(Numbers))]
    public void Each_query_gives_the_published_rows(int number)
    {
        var expected = File.ReadLines(SharedData.PathOf($"data/lubm/answers/q{number:00}.tsv"))
            .Skip(1)
            .Select(line => line.Trim())
            .Where(line => line.Length > 0);
        var query = new QueryInput(File.ReadAllText(SharedData.PathOf($"data/lubm/queries/q{number:00}.rq")));
        var rows = (QueryResult.Rows)University.Value.Read().Queries.Run(query);
        Assert.Equal(expected.Order(), rows.Values.Select(row => string.Join<Term?>('\t', row)).Order());
    }

    [Fact]
    public void Nothing_that_rests_on_a_denied_degree_alone_is_seen()
    {
        var store = University.Value;
        var others = store.Query("SELECT DISTINCT ?x ?u { ?x ub:mastersDegreeFrom|ub:doctoralDegreeFrom ?u }");
        Assert.Equal(others, store.Query("SELECT ?x ?u { ?x ub:degreeFrom ?u }", "u"));
        Assert.Equal(others, store.Query("SELECT ?x ?u { ?u ub:hasAlumnus ?x }", "u"));
        Assert.InRange(others.Length, 1, store.Query("SELECT ?x ?u { ?x ub:degreeFrom ?u }").Length - 1);
    }

    public static TheoryData<int> Numbers() => [.. Enumerable.Range(1, 14)];
}
