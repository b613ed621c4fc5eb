using System.Text;
using MetaReasons.Server.Http;
using MetaReasons.Server.Limits;

namespace MetaReasons.Core.Tests.Serving;

public sealed class HttpTests
{
    private const string Chunked = "Transfer-Encoding: chunked\r\n\r\n3\r\nASK\r\n2;x\r\n{}\r\n0\r\n\r\n";

    private static readonly string Head =
        "POST /sparql?role=readers HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/sparql-query\r\n"
        + $"Authorization: {Served.Basic()}\r\n";

    [Fact]
    public void UnclearFramingIsRefused()
    {
        using var served = new Served();
        Assert.StartsWith("HTTP/1.1 200", served.Raw(Head + Chunked));
        string[] unclear =
        [
            "Content-Length: 1\r\nContent-Length: 1\r\n\r\nx",
            "Content-Length: -1\r\n\r\n",
            "Content-Length : 0\r\n\r\n",
            "A: b\r\n c\r\n\r\n",
            "Transfer-Encoding: gzip\r\n\r\n",
            "Transfer-Encoding: chunked\r\n\r\n1\r\nxy\r\n",
        ];
        Assert.All(unclear, rest => Assert.StartsWith("HTTP/1.1 400", served.Raw(Head + rest)));
        Assert.StartsWith("HTTP/1.1 431", served.Raw($"{Head}A: {new string('a', 70_000)}\r\n\r\n"));
        Assert.StartsWith(
            "HTTP/1.1 431",
            served.Raw($"GET /sparql?{new string('a', 70_000)} HTTP/1.1\r\nHost: localhost\r\n\r\n")
        );
        Assert.Null(served.Endpoint.Info.LastError);
    }

    [Theory]
    [InlineData("/sparql", "application/x-www-form-urlencoded", "query=ASK%20%7B%7D&role=readers&spreadsheet=1")]
    [InlineData(
        "/data?dataset=open",
        "multipart/form-data; boundary=b",
        "--b\r\nContent-Type: text/turtle\r\n\r\n<a:a> <a:b> 1 .\r\n--b--\r\n"
    )]
    [InlineData(
        "/access/v1/evaluations",
        "application/json",
        """{"subject":{"type":"user","id":"ann"},"action":{"name":"add"},"evaluations":[{"resource":{"type":"dataset","id":"open","properties":{"subject":"a","predicate":"p","literal":"\u00e9"}}}]}"""
    )]
    [InlineData(
        "/access/v1/search/action",
        "application/json",
        """{"subject":{"type":"user","id":"ann"},"resource":{"type":"dataset","id":"open"},"page":{"limit":1,"token":""}}"""
    )]
    public void MutatedBodiesNeverFaultTheEndpoint(string target, string type, string body)
    {
        using var served = new Served();
        served.Store.Allow("ann", "Repository", Right.Add, "open");
        var random = new Random(9);
        Assert.InRange(Status(body), 200, 204);
        for (var round = 0; round < 300; round++)
        {
            List<char> text = [.. body];
            for (var edits = random.Next(1, 3); edits > 0; edits--)
                text[random.Next(text.Count)] = "\r\n\0 :;,=%&[{-\\\"dD08\u00ff"[random.Next(20)];
            Assert.InRange(Status(string.Concat(text)), 200, 499);
        }
        Assert.Null(served.Endpoint.Info.LastError);

        int Status(string text) =>
            served.Send("POST", target, Encoding.Latin1.GetBytes(text), [("Content-Type", type)]).Status;
    }

    [Fact]
    public void StalledClientsTimeOutAndShutNobodyOut()
    {
        using var impatient = new Served(new() { ClientTimeout = TimeSpan.FromMilliseconds(100) });
        var login = impatient.TokenOf("ann").Value;
        Assert.StartsWith("HTTP/1.1 408", impatient.Raw(Head));
        Assert.Equal(
            "",
            impatient.Raw(
                $"PUT /data HTTP/1.1\r\nHost: localhost\r\nAuthorization: {login}\r\nContent-Length: 9\r\n\r\nASK"
            )
        );

        using var served = new Served(
            new()
            {
                ClientTimeout = TimeSpan.FromMinutes(5),
                MaxConcurrency = 1,
                MaxConnections = 20,
            }
        );
        var stalled = Enumerable.Range(0, 24).Select(_ => served.Open(Head + "Content-Length: 9\r\n\r\n")).ToList();
        Assert.Equal(200, served.Query("ASK {}").Status);
        stalled.ForEach(socket => socket.Dispose());
    }

    [Fact]
    public void OneUserHoldsHalfTheSlotsAndOnlyWhileTheyWait()
    {
        using var served = new Served(
            new() { Timeout = TimeSpan.FromHours(1), ClientTimeout = TimeSpan.FromMinutes(5) }
        );
        var login = served.TokenOf("greedy");
        var clients = Enumerable.Range(0, 10).Select(_ => served.Begin(Served.Endless, login)).ToList();
        served.AwaitMetric("metareasons_requests_waiting 6");
        served.AwaitMetric("metareasons_requests_running 5");
        Assert.Equal(200, served.Query("ASK {}").Status);

        clients.ForEach(client => client.Dispose());
        served.AwaitMetric("""metareasons_requests_total{route="/sparql",status="499"} 10""");
        Assert.Equal(200, served.Query("ASK {}", "", login).Status);
    }

    [Fact]
    public void DrainingAnswersTheRequestsUnderWay()
    {
        using var served = new Served(new() { Timeout = TimeSpan.FromSeconds(3) });
        served.AwaitMetric("metareasons_requests_running 1");
        using var client = served.Begin(Served.Endless, served.TokenOf("ann"));
        served.AwaitMetric("metareasons_requests_running 2");
        served.Endpoint.Drain();
        Assert.StartsWith("HTTP/1.1 422", new StreamReader(client.GetStream()).ReadLine());
    }

    [Fact]
    public async Task OwnersTakeTurnsAndAJobThatWaitsTooLongIsTurnedAway()
    {
        using var gate = new ManualResetEventSlim();
        using var queue = new FairQueue(1, TimeSpan.FromMinutes(1));
        var order = "";
        var first = queue.Run(
            "x",
            () => gate.Wait(60_000, TestContext.Current.CancellationToken),
            TestContext.Current.CancellationToken
        );
        var rest = "aaabbc"
            .Select(owner => queue.Run($"{owner}", () => order += owner, TestContext.Current.CancellationToken))
            .ToList();
        gate.Set();
        await Task.WhenAll([first, .. rest]);
        Assert.Equal("abcaba", order);

        gate.Reset();
        using var hurried = new FairQueue(1, TimeSpan.FromMilliseconds(200));
        var blocking = hurried.Run(
            "a",
            () => gate.Wait(60_000, TestContext.Current.CancellationToken),
            TestContext.Current.CancellationToken
        );
        var refusal = await Assert.ThrowsAsync<HttpException>(() =>
            hurried.Run("b", () => order = "ran", TestContext.Current.CancellationToken)
        );
        gate.Set();
        await Record.ExceptionAsync(() => blocking);
        Assert.Equal((503, "abcaba"), ((int)refusal.Response.Status, order));
    }

    [Fact]
    public void OneUserHoldsHalfTheRoomForLargeBodies()
    {
        var budget = new ByteBudget(largest: 100_000, bodies: 2);
        var first = budget.Hold("a", 100_000)!;
        Assert.Throws<HttpException>(() => budget.Hold("a", 70_000));
        using var second = budget.Hold("b", 100_000);
        Assert.Throws<HttpException>(() => budget.Hold("c", 70_000));
        Assert.Null(budget.Hold("c", 1000));
        first.Dispose();
        Assert.NotNull(budget.Hold("c", 70_000));
    }
}
