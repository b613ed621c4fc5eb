using System.Text;
using System.Text.Json.Nodes;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;

namespace MetaReasons.Core.Tests.Serving;

public sealed class MonitoringTests
{
    private const string Objects = "SELECT ?o { ?s :p ?o }";

    [Fact]
    public void ReadsAreAnsweredWhileAWriterWorksAndAuditedAfterwards()
    {
        using var served = new Served(new() { AuditReads = true }, onDisk: true);
        using var other = served.Store.Reopen();
        other.Transact(_ =>
        {
            Assert.Equal(200, served.Query(Objects, "dataset=open&role=readers").Status);
            Assert.Equal(400, served.Query("SELECT").Status);
            Assert.Equal(200, served.Get("/data?graph=urn:metareasons:local%23open").Status);
            Assert.Equal(3, Reads(served.Store).Count);
        });
        served.Endpoint.Dispose();
        Assert.Equal(
            [
                ($"{Objects}\n# role=readers", "open", 1),
                ("SELECT", null, null),
                ("The graph <urn:metareasons:local#open>", "open", (long?)1),
            ],
            Reads(other).Select(line => (line.Message, line.Target, line.Rows))
        );
        Assert.All(Reads(other), line => Assert.Equal(("ann", "127.0.0.1"), (line.User, line.Account)));
        other.Connection.Verify(other.Monitor);
    }

    [Fact]
    public void ReadingStopsWhileTooMuchIsUnaudited()
    {
        using var served = new Served(new() { AuditReads = true }, onDisk: true);
        using var other = served.Store.Reopen();
        var query = Encoding.UTF8.GetBytes("ASK {} #" + new string('x', 4_000_000));
        int Status() => served.Send("POST", "/sparql", query, [("Content-Type", "application/sparql-query")]).Status;

        other.Transact(_ => Assert.Equal([200, 503], Enumerable.Range(0, 10).Select(_ => Status()).Distinct()));
        Assert.True(SpinWait.SpinUntil(() => served.Query("ASK {}").Status == 200, 60_000));
    }

    [Fact]
    public void NothingIsAuditedUnasked()
    {
        using var served = new Served();
        served.Query(Objects);
        Assert.Empty(Reads(served.Store));
    }

    [Fact]
    public void TheLogHasALineForEachRequestAndNoSecret()
    {
        var folder = Directory.CreateTempSubdirectory("mr-log");
        var path = Path.Combine(folder.FullName, "requests.log");
        using (var served = new Served(new() { LogPath = path }))
        {
            served.Store.User("two\"words");
            served.Query("ASK { ?s ?p 'private' }", "", served.TokenOf("two\"words"));
            served.Query(Objects, "", ("Authorization", Served.Basic("private", "private")));
            served.Get("/private?access_token=private");
        }
        var lines = File.ReadAllLines(path);
        folder.Delete(recursive: true);
        Assert.Equal(
            ["two\"words /sparql 200", " /sparql 401", "  404"],
            lines
                .Select(line => JsonNode.Parse(line)!)
                .Select(line => $"{line["user"]} {line["route"]} {line["status"]}")
        );
        Assert.DoesNotMatch("private|mr_|Basic", string.Concat(lines));
    }

    [Fact]
    public void HealthNeedsNoLoginAndMetricsNeedAdmin()
    {
        using var served = new Served(inFile: true);
        Assert.Equal("ok\n", served.Get("/health", ("Authorization", "")).Text);
        Assert.Equal(403, served.Get("/metrics").Status);
        served.AwaitMetric("""metareasons_requests_total{route="/metrics",status="403"} 1""");

        File.Move(served.Store.PathOf("test.mrdb"), served.Store.PathOf("moved.mrdb"));
        var sick = served.Get("/health");
        Assert.Equal((503, "The store cannot be read.\n"), (sick.Status, sick.Text));
    }

    private static List<AuditEvent> Reads(TestStore store) => [.. store.Read().Audit.Get(kinds: [AuditKind.Read])];
}
