using System.Net;
using System.Text;

namespace MetaReasons.Server.Http;

/// <summary>A whole answer. It is sent with its length, so a client can always tell one that was cut short.</summary>
internal sealed record Response(HttpStatusCode Status, string? MediaType = null, ReadOnlyMemory<byte> Body = default)
{
    /// <summary>One more header line. It never holds text from a request.</summary>
    public string? Header { get; init; }

    public static Response Text(HttpStatusCode status, string message) =>
        new(status, "text/plain", Encoding.UTF8.GetBytes(message + "\n"));

    public byte[] Head(bool keepAlive)
    {
        using var standard = new HttpResponseMessage(Status);
        string?[] lines =
        [
            $"HTTP/1.1 {(int)Status} {standard.ReasonPhrase}",
            $"Date: {DateTime.UtcNow:R}",
            Status == HttpStatusCode.NoContent ? null : $"Content-Length: {Body.Length}",
            MediaType is null ? null : $"Content-Type: {MediaType}; charset=utf-8",
            "Cache-Control: no-store",
            "Vary: Accept",
            "X-Content-Type-Options: nosniff",
            "Content-Security-Policy: default-src 'none'; sandbox",
            Header,
            keepAlive ? null : "Connection: close",
            "\r\n",
        ];
        return Encoding.ASCII.GetBytes(string.Join("\r\n", lines.OfType<string>()));
    }
}
