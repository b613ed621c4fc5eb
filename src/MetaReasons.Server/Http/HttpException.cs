using System.Net;

namespace MetaReasons.Server.Http;

/// <summary>Ends a request with a status of its own, and a message that is safe for the client to read.</summary>
internal sealed class HttpException(HttpStatusCode status, string message, params (string Name, string Value)[] headers)
    : Exception(message)
{
    public Response Response => Response.Text(status, Message) with { Headers = headers, Cause = Cause };

    /// <inheritdoc cref="Response.Cause"/>
    public string? Cause { get; init; }

    public static HttpException Bad(string message) => new(HttpStatusCode.BadRequest, message);

    public static HttpException Busy(string cause) =>
        new(HttpStatusCode.ServiceUnavailable, "The endpoint is busy. Try again shortly.", ("Retry-After", "1"))
        {
            Cause = cause,
        };

    public static HttpException TooLarge(long limit) =>
        new(HttpStatusCode.RequestEntityTooLarge, $"The request is larger than {limit} bytes. Send it in parts.");

    public static HttpException WrongType(string wanted) =>
        new(HttpStatusCode.UnsupportedMediaType, $"The body's type is not served. Send {wanted}, in UTF-8.");
}
