using System.Text;
using MetaReasons.Core.Tests.Support;

namespace MetaReasons.Core.Tests.Serving;

public sealed class GraphStoreTests : IDisposable
{
    private const string Open = "/data?graph=urn:metareasons:local%23open";

    private readonly Served served = new();

    public void Dispose() => served.Dispose();

    [Fact]
    public void APutReplacesWhatTheUserSeesUnderTheWriteChecks()
    {
        served.Store.Add("open", ":a :salary 9");
        served.Store.Deny("ann", "Property salary");
        served.Store.Allow("ann", "Repository", Right.Add, "open");
        Assert.Equal(403, Send("PUT", Open, ":c :p :d .").Status);
        Assert.Equal(204, Send("POST", Open, "@prefix new: <urn:new:> . :p rdfs:domain :C .").Status);
        Assert.Contains("#C> .", Read(Open));
        Assert.DoesNotContain("#type>", Read(Open + "&asserted"));

        served.Store.Allow("ann", "Repository", Right.Remove, "open");
        Assert.Equal(204, Send("PUT", "/data?dataset=open", ":c :p :d .").Status);
        Assert.Equal(2, served.Store.Statements("open").Length);
        Assert.Single(Read("/data?default").Trim().Split('\n'));
        Assert.Null(served.Store.Read().Catalog.Prefixes.Find("new"));
        Assert.Equal(403, Send("DELETE", Open).Status);
        Assert.StartsWith("The body holds no statements", Send("PUT", Open, "").Text);
    }

    [Fact]
    public void AnEditedBlankNodeKeepsWhatIsHiddenOfIt()
    {
        served.Store.Load("open", ":x :home [ :zip 111 ; :flag 1 ; :door [ :n 1 ; :flag 2 ] ], [ :zip 5 ] .");
        served.Store.Deny("ann", "Property flag");
        foreach (var right in new[] { Right.Add, Right.Remove })
            served.Store.Allow("ann", "Repository", right, "open");
        Assert.Equal(204, Send("PUT", Open, ":x :home [ :zip 5 ], [ :zip 112 ; :door [ :n 3 ] ] .").Status);
        Assert.Equal(
            ["true"],
            served.Store.Query("ASK { :x :home [ :zip 112 ; :flag 1 ; :door [ :n 3 ; :flag 2 ] ] }")
        );
        Assert.Equal(8, served.Store.Statements("open").Length);
    }

    [Theory]
    [InlineData("GET")]
    [InlineData("PUT")]
    [InlineData("POST")]
    [InlineData("DELETE")]
    public void AHiddenGraphLooksAbsent(string method) =>
        Assert.All(["/data?graph=urn:metareasons:local%23", "/data?dataset="], target =>
        {
            var hidden = Send(method, target + "secret", ":a :b :c .");
            Assert.InRange(hidden.Status, 403, 404);
            Assert.Equal(
                Send(method, target + "absent", ":a :b :c ."),
                hidden with
                {
                    Text = hidden.Text.Replace("secret", "absent", StringComparison.Ordinal),
                }
            );
        });

    [Fact]
    public void AnUnclearRequestChangesNothing()
    {
        foreach (var right in Enum.GetValues<Right>())
            served.Store.Allow("ann", "Repository", right);
        var before = served.Store.Connection.LatestUpdate;
        Assert.All(
            ["/data", "/data?default", "/data?graph=open", Open + "&dataset=secret", Open + "&graph=urn:b"],
            target => Assert.Equal(400, Send("PUT", target, ":a :b :c .").Status)
        );
        Assert.Equal(400, Send("POST", "/data?grahp=urn:b", ":a :b :c .").Status);
        Assert.Equal(400, Send("PUT", Open, ":a :b").Status);
        Assert.Equal(400, Send("PUT", Open, ":secret { :a :b :c }", "application/trig").Status);
        Assert.Equal(
            400,
            served
                .Send(
                    "PUT",
                    Open,
                    """{"@id": "urn:x", "name": "X"}"""u8.ToArray(),
                    [("Content-Type", "application/ld+json")]
                )
                .Status
        );
        Assert.Equal(415, Send("PUT", Open, ":a :b :c .", "text/html").Status);
        Assert.Equal(403, served.Send("DELETE", Open, null, [("Origin", "https://other.example")]).Status);
        Assert.Equal(before, served.Store.Connection.LatestUpdate);
    }

    private string Read(string target) => served.Get(target, ("Accept", "application/n-triples")).Text;

    private Served.Reply Send(string method, string target, string? body = null, string type = "text/turtle") =>
        served.Send(
            method,
            target,
            body is null ? null : Encoding.UTF8.GetBytes(TestStore.Prologue + body),
            [("Content-Type", type)]
        );
}
