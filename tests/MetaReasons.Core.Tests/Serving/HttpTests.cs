using MetaReasons.Server;
using MetaReasons.Server.Http;

namespace MetaReasons.Core.Tests.Serving;

public sealed class HttpTests
{
    private const string Head =
        "POST /sparql?role=readers HTTP/1.1\r\nHost: localhost\r\nAccept: text/csv;q=0.5, */*;q=0.1\r\nContent-Type: application/sparql-query\r\n";
    private const string Chunked = "Transfer-Encoding: chunked\r\n\r\n3\r\nASK\r\n2;x\r\n{}\r\n0\r\n\r\n";

    [Fact]
    public void UnclearFramingIsRefused()
    {
        using var served = new Served();
        Assert.EndsWith("true\r\n", served.Raw($"{Head}Authorization: {Served.Basic()}\r\n{Chunked}"));
        string[] unclear =
        [
            "Content-Length: 5\r\n" + Chunked,
            "Content-Length: 1\r\nContent-Length: 1\r\n\r\nx",
            "Content-Length: -1\r\n\r\n",
            "Content-Length : 0\r\n\r\n",
            "A: b\n\r\n",
            "A: b\r\n c\r\n\r\n",
            "Transfer-Encoding: gzip\r\n\r\n",
            "Transfer-Encoding: chunked\r\n\r\n1\r\nxy\r\n",
        ];
        Assert.All(unclear, rest => Assert.StartsWith("HTTP/1.1 400", served.Raw(Head + rest)));
        Assert.StartsWith("HTTP/1.1 431", served.Raw($"{Head}A: {new string('a', 70_000)}\r\n\r\n"));
        Assert.Equal("", served.Raw(Head + "Content-Length: 9\r\n\r\nASK {}"));
    }

    [Fact]
    public void MutatedRequestsNeverFaultTheEndpoint()
    {
        using var served = new Served();
        var random = new Random(9);
        var login = $"Authorization: {Served.Basic()}\r\n";
        for (var round = 0; round < 400; round++)
        {
            List<char> text = [.. Head + Chunked];
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                text[random.Next(text.Count)] = "\r\n\0 :;,=%&?/\"fF09\u00ff"[random.Next(18)];
            var mutated = string.Concat(text);
            Assert.DoesNotContain(
                "HTTP/1.1 5",
                served.Raw(mutated.Insert(mutated.IndexOf('\n', StringComparison.Ordinal) + 1, login))
            );
        }
        Assert.Null(served.Endpoint.Info.LastError);
    }

    [Fact]
    public void StalledClientsTimeOutAndShutNobodyOut()
    {
        using var impatient = new Served(new() { ClientTimeout = TimeSpan.FromMilliseconds(100) });
        Assert.Equal("", impatient.Raw(Head, stall: true));

        using var served = new Served(new() { ClientTimeout = TimeSpan.FromMinutes(5), MaxConcurrency = 1 });
        var stalled = Enumerable
            .Range(0, HttpServer.MaxConnections + 4)
            .Select(_ => served.Open(Head + "Content-Length: 9\r\n\r\n"))
            .ToList();
        Assert.Equal(200, served.Query("ASK {}").Status);
        stalled.ForEach(socket => socket.Dispose());
    }

    [Fact]
    public void WorkAndUnsentAnswersBeyondTheLimitsAreTurnedAway()
    {
        var slots = new RequestSlots(1, TimeSpan.Zero, TestContext.Current.CancellationToken);
        Assert.Equal(
            503,
            (int)Assert.Throws<HttpException>(() => slots.Take(() => slots.Take(() => 1))).Response.Status
        );
        Assert.Equal(1, slots.Take(() => 1));

        var outbox = new ResponseBudget(150_000);
        var large = new Response(System.Net.HttpStatusCode.OK, Body: new byte[100_000]);
        var sent = new List<int>();
        outbox.Deliver(large, _ => outbox.Deliver(large, Note));
        outbox.Deliver(large, Note);
        Assert.Equal([503, 200], sent);

        void Note(Response response) => sent.Add((int)response.Status);
    }
}
