using System.Net;
using System.Text;
using System.Text.Json.Nodes;

namespace MetaReasons.Server.Http;

/// <summary>A whole answer. It is sent with its length, so a client can always tell one that was cut short.</summary>
internal sealed record Response(HttpStatusCode Status, string? MediaType = null, ReadOnlyMemory<byte> Body = default)
{
    public IReadOnlyList<(string Name, string Value)> Headers { get; init; } = [];

    /// <summary>How many rows, statements or decisions it gives.</summary>
    public long? Rows { get; init; }

    /// <summary>Why the request failed, for the log. It holds nothing that the client sent.</summary>
    public string? Cause { get; init; }

    public static Response Text(HttpStatusCode status, string message) =>
        new(status, "text/plain", Encoding.UTF8.GetBytes(message + "\n"));

    public static Response Json(JsonNode body) =>
        new(HttpStatusCode.OK, "application/json", Encoding.UTF8.GetBytes(body.ToJsonString()));

    public Response With(string header, string value) => this with { Headers = [.. Headers, (header, value)] };
}
