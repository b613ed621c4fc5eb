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

    private readonly HttpClient client = new(new SocketsHttpHandler { UseProxy = false });

    public Served(EndpointOptions? options = null)
    {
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

    public TestStore Store { get; } = new();

    public Endpoint Endpoint { get; }

    /// <summary>The name of the rule by which ann reads.</summary>
    public string Rule { get; }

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
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(Endpoint.Info.Uri, target))
        {
            Content = body is null ? null : new ByteArrayContent(body),
        };
        foreach (
            var (name, value) in headers
                .Prepend((Name: "Authorization", Value: Basic()))
                .Reverse()
                .DistinctBy(header => header.Name)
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
        );
    }

    public TcpClient Open(string sent)
    {
        var socket = new TcpClient("127.0.0.1", Endpoint.Info.Port) { ReceiveTimeout = 20_000 };
        socket.GetStream().Write(Encoding.Latin1.GetBytes(sent));
        return socket;
    }

    /// <summary>All that the endpoint answers to these bytes before it closes the connection.</summary>
    public string Raw(string sent, bool stall = false)
    {
        using var socket = Open(sent);
        using var reader = new StreamReader(socket.GetStream());
        if (!stall)
            socket.Client.Shutdown(SocketShutdown.Send);
        return reader.ReadToEnd();
    }

    public void Dispose()
    {
        client.Dispose();
        Store.Dispose();
    }

    internal sealed record Reply(int Status, string? Type, string Text, TimeSpan? RetryAfter);
}
