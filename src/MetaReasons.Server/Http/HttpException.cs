using System.Net;

namespace MetaReasons.Server.Http;

/// <summary>Ends a request with a status of its own, and a message that is safe for the client to read.</summary>
internal sealed class HttpException(HttpStatusCode status, string message, string? header = null) : Exception(message)
{
    public Response Response => Response.Text(status, Message) with { Header = header };

    public static HttpException Bad(string message) => new(HttpStatusCode.BadRequest, message);

    public static HttpException Busy() =>
        new(HttpStatusCode.ServiceUnavailable, "The endpoint is busy. Try again shortly.", "Retry-After: 1");
}
