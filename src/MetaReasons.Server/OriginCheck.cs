using System.Net;
using MetaReasons.Server.Http;

namespace MetaReasons.Server;

/// <summary>Keeps web pages from using a browser that remembers a password.</summary>
internal static class OriginCheck
{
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
                "This endpoint answers only to localhost. Use that name, or start it with -BehindTlsProxy."
            );
    }

    public static void RequireSameOrigin(Request request)
    {
        var isOwn =
            request["Origin"] is not { } origin
            || (
                origin.Split("://") is [_, var authority]
                && authority.Equals(request["Host"], StringComparison.OrdinalIgnoreCase)
            );
        if (!isOwn || request["Sec-Fetch-Site"] is not (null or "same-origin" or "none"))
            throw new HttpException(
                HttpStatusCode.Forbidden,
                "The update comes from another web origin. Send it from a program, or from this origin."
            );
    }
}
