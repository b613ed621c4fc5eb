using System.Net;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Server;
using MetaReasons.Server.Http;
using MetaReasons.Server.Logins;

namespace MetaReasons.Core.Tests.Serving;

public sealed class EndpointTests
{
    private const string Objects = "SELECT ?o { ?s :p ?o }";
    private const string Insert = "INSERT DATA { :c :q :d }";
    private const string Seen = "o\r\nurn:metareasons:local#b\r\n";
    private const string Digits = "{ 0 1 2 3 4 5 6 7 8 9 }";

    private static readonly string Endless = string.Concat("abcdefghijkl".Select(name => $"VALUES ?{name} {Digits} "));

    [Fact]
    public void EachRequestGetsTheUsersViewUnderTheRulesOfThatMoment()
    {
        using var served = new Served();
        Assert.Equal(Seen, served.Query(Objects).Text);
        Assert.Equal(Seen, served.Query(Objects, "role=readers").Text);
        Assert.Equal("o\r\n", served.Query(Objects, "role=idle").Text);
        Assert.Equal(403, served.Query(Objects, "role=other").Status);

        var open = Iri("open");
        var secret = Iri("secret");
        Assert.Equal(Seen, served.Query(Objects, $"default-graph-uri={open}").Text);
        Assert.Equal("o\r\n", served.Query(Objects, $"default-graph-uri={secret}").Text);
        Assert.Equal("g\r\n", served.Query("SELECT ?g { GRAPH ?g { } }", $"named-graph-uri={secret}").Text);
        var hidden = served.Query(Objects, "dataset=secret");
        Assert.Equal(
            served.Query(Objects, "dataset=absent"),
            hidden with
            {
                Text = hidden.Text.Replace("secret", "absent", StringComparison.Ordinal),
            }
        );

        served.Store.Deny("ann", "Repository");
        Assert.Equal("o\r\n", served.Query(Objects).Text);

        string Iri(string name) => Uri.EscapeDataString(served.Store.Read().Access.Dataset(name).Iri);
    }

    [Fact]
    public void ARememberedLoginEndsWithItsPasswordNameOrUser()
    {
        using var served = new Served();
        Assert.Equal([401, 401, 401, 200], [As(""), As("Basic !"), As(Served.Basic("owner", "")), As(Served.Basic())]);
        served.Store.Write(update => update.Users.Set(new UserInput("ann") { Password = "new" }));
        Assert.Equal([401, 200], [As(Served.Basic()), As(Served.Basic("ann", "new"))]);
        served.Store.Write(update => update.Users.Set(new UserInput("ann") { NewName = "bea" }));
        Assert.Equal([401, 200], [As(Served.Basic("ann", "new")), As(Served.Basic("bea", "new"))]);
        served.Store.Write(update => update.Users.Set(new UserInput("bea") { Enabled = false }));
        Assert.Equal(401, As(Served.Basic("bea", "new")));

        int As(string login) => served.Query(Objects, "", ("Authorization", login)).Status;
    }

    [Fact]
    public void WrongGuessesAreSlowedAndLockNobodyOut()
    {
        using var served = new Served(new() { MaxFailedLogins = 1, BehindTlsProxy = true });
        Assert.Equal(401, As("ann", "x", "192.0.2.1").Status);
        var blocked = As(" ANN", "y", "192.0.2.1");
        Assert.Equal(429, blocked.Status);
        Assert.InRange(blocked.RetryAfter!.Value.TotalSeconds, 1, 60);
        Assert.Equal(429, As("ann", "z", "192.0.2.7, 192.0.2.1").Status);
        Assert.Equal(401, As("ann", "z", "192.0.2.2").Status);
        Assert.Equal(Seen, As("ann", Served.Password, "192.0.2.3").Text);
        Assert.Equal(Seen, As("ann", Served.Password, "192.0.2.1").Text);
        Assert.Contains(served.Store.Read().Audit.Get(), line => line.Account == "192.0.2.2 via 127.0.0.1");

        Served.Reply As(string name, string password, string from) =>
            served.Query(Objects, "", ("Authorization", Served.Basic(name, password)), ("X-Forwarded-For", from));
    }

    [Fact]
    public void APasswordThatIsSetAgainStillWorks()
    {
        using var served = new Served(onDisk: true);
        Assert.Equal(200, served.Query(Objects).Status);
        using var other = served.Store.Reopen();
        other.Write(update => update.Users.Set(new UserInput("ann") { Password = Served.Password }));
        Assert.Equal(200, served.Query(Objects).Status);
        other.Write(update => update.Users.Set(new UserInput("ann") { NewName = "bea" }));
        Assert.Equal(401, served.Query(Objects).Status);
    }

    [Theory]
    [InlineData("'=1+1'", "'=1+1")]
    [InlineData("' @SUM(A1)'", "' @SUM(A1)")]
    [InlineData("'a;-cmd\\t+x'", "a;'-cmd\t'+x")]
    [InlineData("-1.5", "-1.5")]
    [InlineData("'a-b'", "a-b")]
    public void NoCellForASpreadsheetIsAFormula(string literal, string cell)
    {
        using var served = new Served();
        var reply = served.Query($"SELECT ({literal} AS ?a) {{}}", "spreadsheet=true", ("Accept", "text/html"));
        Assert.Equal(("text/csv", $"a\r\n{cell}\r\n"), (reply.Type, reply.Text));
    }

    [Fact]
    public void OnlyListedOriginsMayReadAndWrite()
    {
        var (listed, other) = (("Origin", "https://app.example"), ("Origin", "https://app.example.org"));
        using var served = new Served(new() { Origins = [WebOrigins.Normalize("HTTPS://App.Example:443/")] });
        served.Store.Allow("ann", "Repository", Right.Add, "open");
        var preflight = served.Send("OPTIONS", "/sparql", null, [listed, ("Authorization", "")]);
        Assert.Equal((204, "https://app.example"), (preflight.Status, preflight["Access-Control-Allow-Origin"]));
        Assert.Null(served.Query(Objects, "", listed)["Access-Control-Allow-Credentials"]);
        Assert.Null(served.Query(Objects, "", other)["Access-Control-Allow-Origin"]);
        Assert.Equal(405, served.Send("OPTIONS", "/sparql", null, [other]).Status);
        Assert.Equal([403, 204], new[] { other, listed }.Select(origin => served.Update(Insert, origin).Status));
        Assert.All(["*", "null", "app.example", "https://app.example/x"], origin =>
            TestStore.Fails(ErrorId.MrInvalidArgument, () => WebOrigins.Normalize(origin))
        );
    }

    [Fact]
    public void TheServiceDescriptionListsTheUsersGraphsAndHeadGivesNoBody()
    {
        using var served = new Served(new() { ReadOnly = true });
        var description = served.Get("/sparql", ("Accept", "application/n-triples"));
        Assert.Contains($"#endpoint> <{served.Endpoint.Info.Uri}>", description.Text);
        Assert.Contains("#name> <urn:metareasons:local#open>", description.Text);
        Assert.DoesNotMatch("secret|SPARQL11Update", description.Text);
        Assert.Equal(
            description with
            {
                Text = "",
            },
            served.Send("HEAD", "/sparql", null, [("Accept", "application/n-triples")])
        );
    }

    [Fact]
    public void ABlockEndsAfterAMinute()
    {
        var clock = new Stepped();
        var failed = new FailedLogins(1, clock);
        failed.Add("ann");
        Assert.Equal(TimeSpan.FromMinutes(1), failed.BlockedFor("ann"));
        clock.Seconds = 60;
        Assert.Null(failed.BlockedFor("ann"));
        failed.Add("ann");
        Assert.Equal(TimeSpan.FromMinutes(1), failed.BlockedFor("ann"));
    }

    [Fact]
    public void AnUpdateNeedsTheRightTheOriginAndAWritableEndpoint()
    {
        using var served = new Served();
        Assert.Equal(403, served.Update(Insert).Status);
        served.Store.Allow("ann", "Repository", Right.Add, "open");
        foreach (
            var header in new[]
            {
                ("Origin", "https://other.example"),
                ("Origin", "null"),
                ("Origin", "http://127.0.0.1:1"),
                ("Sec-Fetch-Site", "same-site"),
            }
        )
            Assert.Equal(403, served.Update(Insert, header).Status);
        Assert.Single(served.Store.Statements("open", origin: Origin.Asserted));
        Assert.Equal(
            204,
            served.Update(Insert, ("Origin", served.Endpoint.Info.Uri.GetLeftPart(UriPartial.Authority))).Status
        );
        Assert.Contains(":c :q :d", served.Store.Statements("open"));

        using var readOnly = new Served(new() { ReadOnly = true });
        readOnly.Store.Allow("ann", "Repository", Right.Add, "open");
        Assert.Equal(403, readOnly.Update(Insert).Status);
    }

    [Theory]
    [InlineData(false, 421)]
    [InlineData(true, 200)]
    public void AForeignHostIsServedOnlyBehindAProxy(bool proxied, int status)
    {
        using var served = new Served(new() { BehindTlsProxy = proxied });
        Assert.Equal(200, served.Query(Objects, "", ("Host", "localhost:80")).Status);
        Assert.Equal(status, served.Query(Objects, "", ("Host", "localhost.example")).Status);
    }

    [Fact]
    public void ResultsAreNegotiatedAndKeepTheirText()
    {
        using var served = new Served();
        const string Row = """SELECT ?a ?b ?c { BIND("x,\"<\t\r"@en AS ?a) BIND(1 AS ?c) }""";
        Assert.Equal("a,b,c\r\n\"x,\"\"<\t\r\",,1\r\n", As(Row, "text/*").Text);
        Assert.Equal(
            "?a\t?b\t?c\n\"x,\\\"<\\t\\r\"@en\t\t\"1\"^^<http://www.w3.org/2001/XMLSchema#integer>\n",
            As(Row, "text/*, text/csv;q=0").Text
        );
        Assert.Contains(
            "<literal xml:lang=\"en\">x,\"&lt;\t&#xD;</literal>",
            As(Row, "*/*;q=0.1, application/sparql-results+xml;q=0.2").Text
        );
        Assert.Equal(406, As(Row, "text/html").Status);
        Assert.Equal(406, As("SELECT ('\\b' AS ?a) {}", "application/xml").Status);
        Assert.Equal(
            "<urn:metareasons:local#a> <urn:metareasons:local#p> <urn:metareasons:local#b> .\n",
            As("CONSTRUCT WHERE { ?s :p ?o }", "application/n-triples").Text
        );

        Served.Reply As(string query, string accept) => served.Query(query, "", ("Accept", accept));
    }

    [Fact]
    public void ALimitGivesAnErrorAndNoPartOfTheResult()
    {
        using var served = new Served(
            new()
            {
                MaxResultSize = 100_000,
                MaxRequestSize = 1000,
                MemoryLimit = 4 << 20,
            }
        );
        foreach (var type in new[] { "text/csv", "application/json", "application/xml" })
            Exceeds(served.Query($"SELECT * {{ {Endless} }}", "", ("Accept", type)));
        Exceeds(served.Query($"CONSTRUCT {{ [] :p ?a }} {{ {Endless} }}", "", ("Accept", "*/*")));
        Exceeds(served.Query($"SELECT * {{ {Endless} }} ORDER BY ?a"));
        Assert.Equal(413, served.Update(new string(' ', 1001)).Status);
        Assert.Equal(413, served.Update(new string(' ', 1001), ("Transfer-Encoding", "chunked")).Status);

        using var hurried = new Served(new() { Timeout = TimeSpan.FromMilliseconds(50) });
        Exceeds(hurried.Query($"SELECT (COUNT(*) AS ?n) {{ {Endless} }}"));

        static void Exceeds(Served.Reply reply) =>
            Assert.Equal((422, "text/plain", "MrLimitExceeded"), (reply.Status, reply.Type, reply.Text.Split(':')[0]));
    }

    [Fact]
    public void OnlyAnAdministratorStartsOneAndClosingTheStoreStopsIt()
    {
        using var served = new Served();
        var owner = served.Store.Connection;
        var port = served.Endpoint.Info.Port;
        TestStore.Fails(ErrorId.MrAccessDenied, () => Endpoint.Check(owner.LogIn("ann", Served.Password), new()));
        TestStore.Fails(ErrorId.MrInvalidArgument, () => Endpoint.Check(owner, new() { Address = IPAddress.Any }));
        TestStore.Fails(ErrorId.MrInUse, () => Endpoint.Start(owner, new() { Port = port }));
        Assert.Equal(200, served.Query(Objects).Status);
        using var busy = served.Open(
            $"GET /sparql?query={Uri.EscapeDataString($"SELECT (COUNT(*) AS ?n) {{ {Endless} }}")} HTTP/1.1\r\nHost: localhost\r\nAuthorization: {Served.Basic()}\r\n\r\n"
        );
        Assert.Equal(200, served.Query(Objects).Status);
        owner.Dispose();
        Assert.False(served.Endpoint.Info.IsRunning);
        Assert.DoesNotContain(served.Endpoint, Endpoint.Running);
        Assert.Null(served.Endpoint.Info.LastError);
    }

    private sealed class Stepped : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
