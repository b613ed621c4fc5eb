using System.Net;
using System.Net.Sockets;
using System.Text;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Features.Administration;
using MetaReasons.Server;
using MetaReasons.Server.Http;

namespace MetaReasons.Core.Tests.Serving;

/// <summary>
/// A store behind an endpoint. Its user ann reads the dataset "open", and "secret" is hidden from her.
/// </summary>
internal sealed class Served : IDisposable
{
    public const string Password = "pä:ss";

    /// <summary>A query that would run for days.</summary>
    public static readonly string Endless =
        $"SELECT (COUNT(*) AS ?n) {{ {string.Concat("abcdefghijkl".Select(name => $"VALUES ?{name} {{ 0 1 2 3 4 5 6 7 8 9 }} "))} }}";

    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });
    private (string, string) monitor;

    public Served(EndpointOptions? options = null, bool onDisk = false, bool inFile = false)
    {
        Store = new(onDisk, inFile);
        Store.Load("open", ":a :p :b .");
        Store.Load("secret", ":s :p :hidden .");
        Store.Role("readers");
        Store.Role("idle");
        Store.Write(update =>
            update.Users.New(new UserInput("ann") { Password = Password, Roles = ["readers", "idle"] })
        );
        Rule = Store.Allow("readers", "Repository", dataset: "open");
        Endpoint = Endpoint.Start(Store.Connection, options ?? new());
    }

    private Served(TestStore store, Endpoint endpoint) => (Store, Rule, Endpoint) = (store, "", endpoint);

    public TestStore Store { get; }

    public Endpoint Endpoint { get; }

    /// <summary>The name of the rule by which ann reads.</summary>
    public string Rule { get; }

    /// <summary>Serves a store as it is.</summary>
    public static Served Of(TestStore store) => new(store, Endpoint.Start(store.Connection, new()));

    public static string Basic(string name = "ann", string password = Password) =>
        "Basic " + Convert.ToBase64String(Encoding.UTF8.GetBytes($"{name}:{password}"));

    public Reply Query(string text, string parameters = "", params (string, string)[] headers) =>
        Send(
            "GET",
            $"/sparql?query={Uri.EscapeDataString(text)}&{parameters}",
            null,
            [("Accept", "text/csv"), .. headers]
        );

    public Reply Update(string text, params (string, string)[] headers) =>
        Send(
            "POST",
            "/sparql?dataset=open",
            Encoding.UTF8.GetBytes(text),
            [("Content-Type", "application/sparql-update"), .. headers]
        );

    /// <param name="headers">A later one replaces an earlier one.</param>
    public Reply Send(string method, string target, byte[]? body, IEnumerable<(string Name, string Value)> headers)
    {
        using var request = new HttpRequestMessage(
            new HttpMethod(method),
            new Uri(
                $"http://127.0.0.1:{Endpoint.Info.Port}{target}",
                new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }
            )
        )
        {
            Content = body is null ? null : new ByteArrayContent(body),
        };
        foreach (
            var (name, value) in headers
                .Prepend((Name: "Authorization", Value: Basic()))
                .Reverse()
                .DistinctBy(header => header.Name, StringComparer.OrdinalIgnoreCase)
        )
            _ =
                request.Headers.TryAddWithoutValidation(name, value)
                || request.Content?.Headers.TryAddWithoutValidation(name, value) == true;
        using var response = client.Send(request);
        using var text = new StreamReader(response.Content.ReadAsStream());
        return new Reply(
            (int)response.StatusCode,
            response.Content.Headers.ContentType?.MediaType,
            text.ReadToEnd(),
            response.Headers.RetryAfter?.Delta
        )
        {
            Headers = string.Concat(
                response
                    .Headers.Concat(response.Content.Headers)
                    .Where(each => each.Key != "Date")
                    .Select(each => $"{each.Key}: {string.Join(", ", each.Value)}\n")
            ),
        };
    }

    public TcpClient Open(string sent)
    {
        var socket = new TcpClient("127.0.0.1", Endpoint.Info.Port) { ReceiveTimeout = 20_000 };
        socket.GetStream().Write(Encoding.Latin1.GetBytes(sent));
        return socket;
    }

    /// <summary>
    /// The status line with which the endpoint answers these bytes; empty if it just closes the connection.
    /// </summary>
    public string Raw(string sent)
    {
        using var socket = Open(sent);
        using var reader = new StreamReader(socket.GetStream());
        try
        {
            return reader.ReadLine() ?? "";
        }
        catch (IOException closed)
            when (closed.InnerException is SocketException { SocketErrorCode: SocketError.ConnectionReset })
        {
            return "";
        }
    }

    /// <summary>Sends a query, and does not wait for the answer.</summary>
    public TcpClient Begin(string query, (string Name, string Value) login) =>
        Open(
            $"GET /sparql?query={Uri.EscapeDataString(query)} HTTP/1.1\r\nHost: localhost\r\nAuthorization: {login.Value}\r\n\r\n"
        );

    /// <summary>The header with a new token of the user, who is made if need be.</summary>
    public (string Name, string Value) TokenOf(string user, DateTimeOffset? expiry = null)
    {
        if (Store.Read().Catalog.Users.Find(user) is null)
            Store.User(user);
        TokenInfo? token = null;
        Store.Write(update => token = update.Tokens.New(user, expiry is null ? null : new(expiry)));
        return ("Authorization", "Bearer " + new NetworkCredential("", token!.Token).Password);
    }

    public Reply Get(string target, params (string, string)[] headers) => Send("GET", target, null, headers);

    /// <summary>Returns once /metrics has the line.</summary>
    public void AwaitMetric(string line)
    {
        if (Store.Read().Catalog.Users.Find("monitor") is null)
        {
            Store.Allow("monitor", "Repository", Right.Admin);
            monitor = TokenOf("monitor");
        }
        Assert.True(SpinWait.SpinUntil(() => Get("/metrics", monitor).Text.Split('\n').Contains(line), 30_000), line);
    }

    public void Dispose()
    {
        client.Dispose();
        Store.Dispose();
    }

    internal sealed record Reply(int Status, string? Type, string Text, TimeSpan? RetryAfter)
    {
        public string Headers { get; init; } = "";

        public string? this[string header] =>
            Headers
                .Split('\n')
                .FirstOrDefault(line => line.StartsWith(header + ": ", StringComparison.OrdinalIgnoreCase))
                ?[(header.Length + 2)..];
    }
}
