using System.Text;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;

namespace MetaReasons.Core.Tests.Serving;

public sealed class TokenTests : IDisposable
{
    private readonly Served served = new(onDisk: true);

    public void Dispose() => served.Dispose();

    [Fact]
    public void ATokenActsAsItsUserUntilAnyProcessWithdrawsIt()
    {
        var (token, second) = (served.TokenOf("ann"), served.TokenOf("ann"));
        Assert.Equal("o\r\nurn:metareasons:local#b\r\n", served.Query("SELECT ?o { ?s :p ?o }", "", token).Text);
        Assert.Equal(401, Status((token.Name, token.Value[..^1] + "x")));

        using var other = served.Store.Reopen();
        other.Write(update => update.Users.Set(new UserInput("ann") { NewName = "bea", Password = "new" }));
        Assert.Equal(200, Status(token));
        other.Write(update => update.Tokens.Remove(token.Value.Split('_')[1]));
        Assert.Equal((401, 200), (Status(token), Status(second)));
        other.Write(update => update.Users.Set(new UserInput("bea") { Enabled = false }));
        Assert.Equal(401, Status(second));
    }

    [Fact]
    public void ATokenExpiresByTheClockAndItsFailuresDoNotFloodTheAuditTrail()
    {
        var clock = new TestClock();
        served.Store.Read().Access.Snapshot.Store.Clock = clock;
        var token = served.TokenOf("ann", clock.GetUtcNow().AddHours(1));
        Assert.Equal(200, Status(token));
        clock.Ahead += TimeSpan.FromHours(1);
        Assert.All(Enumerable.Range(0, 20), _ => Assert.Equal(401, Status(token)));
        var failures = served.Store.Read().Audit.Get(kinds: [AuditKind.FailedLogin]).ToList();
        Assert.Equal(5, failures.Count);
        Assert.EndsWith("has expired.", failures[0].Message);
        Assert.True(Assert.Single(served.Store.Read().Tokens.Get()).IsExpired);
    }

    [Fact]
    public void TheStoreKeepsNoSecret()
    {
        var parts = served.TokenOf("ann").Value.Split('_');
        served.Store.Connection.CopyTo(served.Store.PathOf("copy.mrdb"), default, served.Store.Monitor);
        var file = Encoding.Latin1.GetString(File.ReadAllBytes(served.Store.PathOf("copy.mrdb")));
        Assert.Contains(parts[1], file);
        Assert.DoesNotContain(parts[2], file);
    }

    private int Status((string, string) login) => served.Query("ASK {}", "", login).Status;
}
