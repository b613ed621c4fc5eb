using System.Net;

namespace MetaReasons.Server.Http;

/// <summary>
/// Keeps web pages from using a browser that remembers a password, and lets those of listed origins in.
/// </summary>
internal sealed class WebOrigins(IReadOnlyList<string> allowed)
{
    /// <summary>An origin as a browser writes it.</summary>
    public static string Normalize(string origin)
    {
        var isOrigin =
            Uri.TryCreate(origin.Trim(), UriKind.Absolute, out var address)
            && address is { Scheme: "http" or "https", PathAndQuery: "/", Fragment: "", UserInfo: "" };
        if (!isOrigin)
            throw Errors.Invalid(
                $"'{origin}' is not a web origin. List each by its scheme and host, such as https://app.example.org."
            );
        var host = address!.HostNameType == UriHostNameType.Dns ? address.IdnHost : address.Host;
        return $"{address.Scheme}://{host}{(address.IsDefaultPort ? "" : $":{address.Port}")}";
    }

    /// <summary>A page whose own name has been pointed at loopback would otherwise count as the same origin.</summary>
    public static void RequireLoopbackHost(Request request)
    {
        if (
            !Uri.TryCreate($"http://{request["Host"]}", UriKind.Absolute, out var host)
            || !host.IsLoopback
            || host.UserInfo.Length > 0
        )
            throw new HttpException(
                HttpStatusCode.MisdirectedRequest,
                "This endpoint answers only to localhost. "
                    + "Use that name, or start it with -Certificate or -BehindTlsProxy."
            );
    }

    public void RequireTrusted(Request request)
    {
        var isOwn =
            request["Origin"] is not { } origin
            || (
                origin.Split("://") is [_, var authority]
                && authority.Equals(request["Host"], StringComparison.OrdinalIgnoreCase)
            );
        if (!IsListed(request) && (!isOwn || request["Sec-Fetch-Site"] is not (null or "same-origin" or "none")))
            throw new HttpException(
                HttpStatusCode.Forbidden,
                "The update comes from another web origin. Send it from a program, or list that origin in -AllowOrigin."
            );
    }

    /// <summary>The answer to a browser that asks what a page may send; null for any other request.</summary>
    public Response? Preflight(Request request, string methods) =>
        request.Method == "OPTIONS" && IsListed(request)
            ? new Response(HttpStatusCode.NoContent)
                .With("Access-Control-Allow-Methods", methods)
                .With("Access-Control-Allow-Headers", "Authorization, Content-Type, Accept, X-Request-ID")
                .With("Access-Control-Max-Age", "600")
            : null;

    /// <summary>Lets a listed page read the answer, but not one that a remembered password got.</summary>
    public Response Share(Request request, Response response) =>
        IsListed(request)
            ? response
                .With("Access-Control-Allow-Origin", request["Origin"]!)
                .With("Access-Control-Expose-Headers", "Location, Retry-After, WWW-Authenticate, X-Request-ID")
            : response;

    private bool IsListed(Request request) => allowed.Count > 0 && allowed.Contains(request["Origin"]);
}
