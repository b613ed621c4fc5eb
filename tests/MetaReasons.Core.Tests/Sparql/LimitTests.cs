using MetaReasons.Engine;
using MetaReasons.Syntax.Sparql.Parsing;

namespace MetaReasons.Core.Tests.Sparql;

public sealed class LimitTests
{
    private const string Endless = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o";

    private readonly TestDataset chain = new(
        string.Concat(Enumerable.Range(0, 20_000).Select(n => $":n{n} :p :n{n + 1} .\n"))
    );

    [Theory]
    [InlineData("ASK { FILTER(#) }", "ABS(1+1*-", "1", ")")]
    [InlineData("ASK { # }", "{ ?s :p ?o ", "", "}")]
    [InlineData("ASK { # }", "?s :p ?o OPTIONAL { ", "", "}")]
    [InlineData("ASK { # }", "?s :p ?o FILTER EXISTS { ", "", "}")]
    [InlineData("ASK { # }", "SELECT DISTINCT * { ", "", "}")]
    [InlineData("ASK { :n0 :p # }", "[ :p ", "?o", "]")]
    [InlineData("ASK { :n0 # ?o }", "(:q|:p/", ":p", ")+")]
    public void Nesting_works_up_to_the_limit_on_a_small_stack(string frame, string open, string core, string close)
    {
        Assert.Equal("true", OnSmallStack(Nest(SparqlTermParser.MaxDepth - 2)));
        Assert.Equal("MrLimitExceeded", OnSmallStack(Nest(50_000)));

        string Nest(int depth) => frame.Replace("#", Repeat(open, depth) + core + Repeat(close, depth));
    }

    [Theory]
    [InlineData("ASK { # { :n0 :p :n1 } }", "{ :n0 :q 1 } UNION ", 20_000)]
    [InlineData("ASK { FILTER(# true) }", "1 = 2 || ", 20_000)]
    [InlineData("ASK { FILTER(# 0 = 20000) }", "1 + ", 20_000)]
    [InlineData("ASK { VALUES ?s { # :n1 } ?s :p ?o }", ":z ", 20_000)]
    [InlineData("ASK { :n0 #:p :n20000 }", ":p/", 19_999)]
    [InlineData("ASK { ?s :p ?o # }", "OPTIONAL { ?s :p ?o } ", 20_000)]
    [InlineData("ASK { # }", "?s :p [] . ", 1000)]
    [InlineData("ASK { # }", ":n0 :p :n1 . ", 20_000)]
    public void Flat_lists_cost_no_stack(string frame, string item, int count) =>
        Assert.Equal("true", OnSmallStack(frame.Replace("#", Repeat(item, count))));

    [Theory]
    [InlineData("?s :p ?o . ?s :p+ :n20000")]
    [InlineData("?s :p ?o . ?s :p+ ?o")]
    [InlineData("?s :p ?o OPTIONAL { ?t :p ?u FILTER(?s = ?t) }")]
    [InlineData("?s :p ?o . ?t :p ?u FILTER(?s = ?t)")]
    [InlineData("?s :p ?o { SELECT ?s (COUNT(*) AS ?n) { ?s :p ?x } GROUP BY ?s }")]
    [InlineData("?s :p ?o FILTER EXISTS { SELECT DISTINCT ?s { ?s :p ?x } }")]
    [InlineData("?s :p ?o MINUS { ?t :p ?u OPTIONAL { ?t :q ?s } }")]
    public void Large_joins_give_every_row(string pattern) =>
        Assert.Equal("20000", chain.Run($"SELECT (COUNT(*) AS ?c) {{ {pattern} }}"));

    [Theory]
    [InlineData("ASK { # }", "?s :p [] . ", 5000)]
    [InlineData("ASK { FILTER REGEX('a', '#') }", "[a-", 3000)]
    [InlineData("ASK { FILTER(#1) }", "99999999999999999999 * ", 3000)]
    public void Oversized_queries_are_refused(string frame, string item, int count) =>
        Assert.Equal("MrLimitExceeded", OnSmallStack(frame.Replace("#", Repeat(item, count))));

    [Fact]
    public void Limit_stops_early() => Assert.Equal(":p|:p", chain.Run($"SELECT ?b {{ {Endless} }} LIMIT 2"));

    [Theory]
    [InlineData($"ASK {{ {Endless} FILTER(?a != ?a || ?d = ?g && ?j = ?m && false) }}")]
    [InlineData("ASK { ?s :p+/:q ?o }")]
    [InlineData($"SELECT * {{ {Endless} }} ORDER BY ?a")]
    [InlineData("ASK { FILTER REGEX('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!', '^(a|aa)+$') }")]
    public void A_timeout_interrupts_work_that_yields_no_rows(string query) =>
        Assert.Equal(
            ErrorId.MrLimitExceeded,
            Assert
                .Throws<MrException>(() =>
                    chain.Run(query, chain.Context() with { Timeout = TimeSpan.FromMilliseconds(50) })
                )
                .Id
        );

    [Fact]
    public void Cancellation_interrupts_a_join()
    {
        using var source = new CancellationTokenSource(50);
        Assert.Throws<OperationCanceledException>(() =>
            chain.Run(
                $"SELECT (COUNT(*) AS ?z) {{ {Endless} }}",
                chain.Context() with
                {
                    Monitor = new ProgressMonitor(source.Token),
                }
            )
        );
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private string OnSmallStack(string query)
    {
        var answer = "";
        var error = (Exception?)null;
        var thread = new Thread(() => error = Record.Exception(() => answer = chain.Run(query)), 1 << 20);
        thread.Start();
        thread.Join();
        return (error as MrException)?.Id.ToString() ?? error?.ToString() ?? answer;
    }
}
