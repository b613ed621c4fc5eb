using System.Net;
using System.Net.Sockets;
using System.Text;

namespace MetaReasons.Core.Tests.Publishing;

/// <summary>An HTTP server on loopback whose answers are raw bytes, so that they can be wrong.</summary>
internal sealed class MockServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    /// <param name="answer">Null leaves the client waiting.</param>
    public MockServer(Func<Request, byte[]?> answer)
    {
        listener.Start();
        new Thread(() => Serve(answer)) { IsBackground = true }.Start();
    }

    public List<Request> Requests { get; } = [];

    public static byte[] Answer(int status, string body = "", string headers = "") =>
        Answer(status, Encoding.UTF8.GetBytes(body), headers);

    public static byte[] Answer(int status, byte[] body, string headers = "") =>
        [
            .. Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {status} X\r\nConnection: close\r\n{headers}Content-Length: {body.Length}\r\n\r\n"
            ),
            .. body,
        ];

    public Uri At(string path) => new($"http://{listener.LocalEndpoint}/{path}");

    public void Dispose() => listener.Dispose();

    private static Request Receive(NetworkStream stream)
    {
        var head = "";
        while (!head.EndsWith("\r\n\r\n", StringComparison.Ordinal))
            head += stream.ReadByte() is >= 0 and var next ? (char)next : throw new EndOfStreamException();
        var lines = head.TrimEnd().Split("\r\n");
        var headers = lines.Skip(1).Select(line => line.Split(": ", 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        var body = new byte[int.Parse(headers.GetValueOrDefault("Content-Length", "0"), null)];
        stream.ReadExactly(body);
        return new Request(
            lines[0].Split(' ')[0],
            Uri.UnescapeDataString(lines[0].Split(' ')[1]),
            headers,
            Encoding.UTF8.GetString(body)
        );
    }

    private void Serve(Func<Request, byte[]?> answer)
    {
        try
        {
            while (true)
            {
                using var client = listener.AcceptTcpClient();
                var request = Receive(client.GetStream());
                Requests.Add(request);
                if (answer(request) is { } bytes)
                    client.GetStream().Write(bytes);
                else
                    client.GetStream().ReadByte();
            }
        }
        catch (Exception ended) when (ended is SocketException or IOException or InvalidOperationException)
        {
            listener.Dispose();
        }
    }

    internal sealed record Request(string Method, string Target, Dictionary<string, string> Headers, string Body);
}
