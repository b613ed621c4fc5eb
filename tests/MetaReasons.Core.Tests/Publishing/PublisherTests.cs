using System.Diagnostics;
using System.Net;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Publishing;
using MetaReasons.State.Input;

namespace MetaReasons.Core.Tests.Publishing;

public sealed class PublisherTests : IDisposable
{
    private readonly TestStore store = new();
    private readonly MockGraphStore target = new();

    public PublisherTests()
    {
        store.Load("a", ":s :p :one .");
        store.Load("b", ":s :p [ :q 1 ] . :s :p :secret . :s :r :two .");
        store.Load("c", ":s :p :three .");
        store.Load("hidden", ":s :p :unseen .");
        foreach (var name in "abc")
            store.Allow("ann", "Repository", dataset: $"{name}");
    }

    private PublishInput Input =>
        new("ann", target.Server.At("graphs"))
        {
            UpdateAddress = target.Server.At("update"),
            BatchSize = 2,
            Backoff = TimeSpan.FromMilliseconds(1),
        };

    public void Dispose()
    {
        store.Dispose();
        target.Dispose();
    }

    [Fact]
    public void SendsTheViewInBatchesAndThenNothing()
    {
        Assert.Equal("Created Created Created", Publish());
        Assert.Equal("abc".Sum(name => store.Statements($"{name}", "ann").Length), target.Content.Length);
        Assert.All(target.Writes, write => Assert.InRange(write.Body.Count(c => c == '\n'), 1, 2));
        Assert.DoesNotContain(target.Server.Requests, request =>
            $"{request}".Contains("hidden", StringComparison.Ordinal)
            || request.Body.Contains("_:", StringComparison.Ordinal)
        );
        Assert.Equal("Unchanged Unchanged Unchanged", Publish());
        Assert.All(target.Server.Requests, request => Assert.Equal("GET", request.Method));
    }

    [Theory]
    [InlineData(true, "Updated Updated Withdrawn Created")]
    [InlineData(false, "Updated Replaced Withdrawn Created")]
    public void WithdrawsEverywhereBeforeItAdds(bool canUpdate, string actions)
    {
        Publish();
        Change();
        Assert.Equal(actions, Publish(canUpdate ? Input : Input with { UpdateAddress = null }));
        Assert.Equal(
            [false, false, true, true],
            target.Writes.Select(write => write.Method == "POST" && write.Target != "/update").Take(4)
        );
        Assert.Equal(canUpdate ? 4 : 6, target.Writes.Count());
        AssertCurrent();
    }

    [Fact]
    public void RecoversFromAnInterruptionAtEveryRequest()
    {
        for (var cut = 1; ; cut++)
        {
            using var test = new PublisherTests();
            test.Publish();
            test.Change();
            test.target.Fault = request =>
            {
                if (test.target.Server.Requests.Count == cut && request.Method == "PUT")
                    test.target.Graphs.Remove(MockGraphStore.GraphOf(request));
                return test.target.Server.Requests.Count >= cut ? MockServer.Answer(400) : null;
            };
            if (Record.Exception(() => test.Publish()) is null)
            {
                Assert.True(cut > 15);
                return;
            }
            test.target.Fault = _ => null;
            test.store.Deny("ann", "Repository", dataset: "d");
            test.Publish();
            test.AssertCurrent();
        }
    }

    [Fact]
    public void RetriesWhatMayPassAndThenGivesUp()
    {
        target.Fault = _ => target.Server.Requests.Count % 3 == 0 ? null : MockServer.Answer(503);
        Publish();
        AssertCurrent();
        target.Fault = _ => MockServer.Answer(503);
        TestStore.Fails(ErrorId.MrBusy, () => Publish());
        Assert.Equal(1 + PublishInput.DefaultRetries, target.Server.Requests.Count);
    }

    [Fact]
    public void ReplacesAGraphThatOthersChangedAndLeavesTheirOwn()
    {
        Publish();
        target.Graphs.First(graph => graph.Key.EndsWith('a')).Value.Add("_:x <urn:p> <urn:o> .");
        target.Graphs["urn:theirs"] = ["<urn:s> <urn:p> <urn:o> ."];
        Assert.Equal("Replaced Unchanged Unchanged", Publish());
        Assert.True(target.Graphs.Remove("urn:theirs"));
        AssertCurrent();
    }

    [Theory]
    [InlineData("normalizes")]
    [InlineData("truncates")]
    [InlineData("ignores updates")]
    public void ReplacesWhenInDoubt(string fault)
    {
        store.Load("b", ":z :z :z1, :z2, :z3, :secret .");
        target.Normalize = line =>
            fault == "normalizes" ? line.Replace("\"1\"", "\"01\"", StringComparison.Ordinal) : line;
        target.RowLimit = fault == "truncates" ? 4 : 100;
        target.Fault = request => request.Target == "/update" ? MockServer.Answer(200) : null;
        Publish();
        Assert.Equal(
            fault == "truncates" ? "Unchanged Replaced Unchanged" : "Unchanged Unchanged Unchanged",
            Publish()
        );
        store.Remove("b", ":s :p :secret");
        store.Remove("b", ":z :z :secret");
        Assert.Equal("Unchanged Replaced Unchanged", Publish());
        Assert.DoesNotContain(target.Content, line => line.Contains("secret", StringComparison.Ordinal));
    }

    [Fact]
    public void AddsNothingWhenADeleteIsIgnored()
    {
        Publish();
        Change();
        target.Fault = request => request.Method == "DELETE" ? MockServer.Answer(200) : null;
        TestStore.Fails(ErrorId.MrUnsupported, () => Publish());
        Assert.DoesNotContain(target.Content, line => line.Contains("#new", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("d")]
    [InlineData("gone")]
    public void WithdrawsFromDatasetsThatWereNotNamed(string named)
    {
        Publish();
        Change();
        Assert.Equal(
            named == "gone",
            Record.Exception(() => Publish(Input with { Datasets = [new NameFilter(named)] }))
                is MrException { Id: ErrorId.MrNotFound }
        );
        Assert.DoesNotContain(target.Content, line => line.Split('#')[^1] is "secret> ." or "three> ." or "new> .");
        Assert.Contains(target.Content, line => line.EndsWith("#two> .", StringComparison.Ordinal));
    }

    [Fact]
    public void FollowsNoRedirect()
    {
        target.Fault = _ => MockServer.Answer(307, headers: "Location: /elsewhere\r\n");
        TestStore.Fails(ErrorId.MrUnsupported, () => Publish());
        Assert.Single(target.Server.Requests);
    }

    [Fact]
    public void LogsInByBasic()
    {
        target.Fault = request =>
            request.Headers.GetValueOrDefault("Authorization") == "Basic dTpw"
                ? null
                : MockServer.Answer(401, headers: "WWW-Authenticate: Basic realm=\"r\"\r\n");
        TestStore.Fails(ErrorId.MrAuthenticationFailed, () => Publish());
        Publish(Input with { Credential = new NetworkCredential("u", "p") });
        AssertCurrent();
    }

    [Fact]
    public void KeepsACredentialOffPlainHttp()
    {
        var input = Input with
        {
            Credential = new NetworkCredential("u", "p"),
            UpdateAddress = new Uri("http://example.invalid/"),
        };
        TestStore.Fails(ErrorId.MrInvalidArgument, input.Check);
        (input with { AllowUnencryptedAuthentication = true }).Check();
    }

    [Theory]
    [InlineData("Basic")]
    [InlineData("Digest")]
    public void AServerThatHidesGraphsFromAnonymousReadersIsNotTakenForEmpty(string scheme)
    {
        var input = Input with { Credential = new NetworkCredential("ann", "pw") };
        Publish();
        target.Fault = request =>
            request.Headers.GetValueOrDefault("Authorization", "").StartsWith(scheme, StringComparison.Ordinal) ? null
            : request.Method == "GET" ? MockServer.Answer(404)
            : MockServer.Answer(401, "", $"WWW-Authenticate: {scheme} realm=\"r\", nonce=\"n\", qop=\"auth\"\r\n");
        store.Deny("ann", "Repository", dataset: "c");
        if (scheme == "Digest")
        {
            // It cannot be sent unasked.
            TestStore.Fails(ErrorId.MrUnsupported, () => Publish(input));
            return;
        }
        Assert.Equal("Unchanged Unchanged Withdrawn", Publish(input));
        AssertCurrent();
    }

    [Fact]
    public void AServerThatKeepsNothingFailsTheRun()
    {
        target.Fault = request => request.Method == "GET" ? null : MockServer.Answer(200);
        TestStore.Fails(ErrorId.MrUnsupported, () => Publish());
        target.Fault = request =>
            request.Method == "PUT" && char.IsDigit(request.Target[^1]) ? MockServer.Answer(200) : null;
        TestStore.Fails(ErrorId.MrUnsupported, () => Publish());
        Assert.Empty(target.Content);
        target.Fault = request => request.Method == "POST" ? MockServer.Answer(200) : null;
        TestStore.Fails(ErrorId.MrUnsupported, () => Publish());
    }

    [Fact]
    public void AnErrorShowsTheServersTextButNotTheToken()
    {
        target.Fault = request =>
            MockServer.Answer(
                400,
                $"<h1>No\u001b[2J &amp; never</h1>\n{request.Headers["Authorization"]}",
                "Content-Type: text/html\r\n"
            );
        var error = Assert.Throws<MrException>(() => Publish(Input with { Token = "s3cret" }));
        Assert.Contains("\"No [2J & never Bearer (the login)\"", error.Message);
    }

    [Fact]
    public void NoRequestComesBeforeTheTimeThatTheServerAskedFor()
    {
        long? refused = null;
        target.Fault = _ =>
            Stopwatch.GetElapsedTime(refused ??= Stopwatch.GetTimestamp()).TotalSeconds < 0.9
                ? MockServer.Answer(429, "", "Retry-After: 1\r\n")
                : null;
        Assert.Equal("Created Created Created", Publish(Input with { Retries = 1 }));

        target.Fault = _ => MockServer.Answer(503, "", "Retry-After: 7200\r\n");
        Assert.Contains("120 minutes", Assert.Throws<MrException>(() => Publish()).Message);
        Assert.Single(target.Server.Requests);
    }

    private void Change()
    {
        store.Add("a", ":s :p :new");
        store.Remove("b", ":s :p :secret");
        store.Deny("ann", "Repository", dataset: "c");
        store.Load("d", ":s :p :four .");
        store.Allow("ann", "Repository", dataset: "d");
    }

    private string Publish(PublishInput? input = null)
    {
        target.Server.Requests.Clear();
        return string.Join(
            ' ',
            store.Connection.Publisher(input ?? Input, store.Monitor).Run().Select(result => result.Action)
        );
    }

    private void AssertCurrent()
    {
        using var fresh = new MockGraphStore();
        store.Connection.Publisher(new PublishInput("ann", fresh.Server.At("graphs")), store.Monitor).Run();
        Assert.Equal(fresh.Content, target.Content);
    }
}
