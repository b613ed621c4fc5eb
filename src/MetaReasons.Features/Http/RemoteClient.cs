using System.Net;
using MetaReasons.Engine;

namespace MetaReasons.Features.Http;

/// <summary>
/// HTTP to the one address that the user gave. It follows no redirect, and puts failures in the module's terms.
/// </summary>
internal sealed class RemoteClient : IDisposable
{
    private readonly HttpClient client;
    private readonly TimeSpan timeout;
    private readonly ProgressMonitor monitor;

    /// <param name="timeout">For one request, with the whole of its answer.</param>
    public RemoteClient(Uri address, NetworkCredential? credential, TimeSpan timeout, ProgressMonitor monitor)
    {
        Address = address;
        this.timeout = timeout;
        this.monitor = monitor;
        var server = new Uri(address, "/");
        client = new HttpClient(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = !address.IsLoopback,
                PreAuthenticate = true,
                Credentials = credential is null
                    ? null
                    : new CredentialCache { { server, "Basic", credential }, { server, "Digest", credential } },
            }
        );
        client.Timeout = Timeout.InfiniteTimeSpan;
        client.DefaultRequestHeaders.UserAgent.ParseAdd("MetaReasons");
    }

    public Uri Address { get; }

    public static Uri Parse(string text)
    {
        if (!Uri.TryCreate(text.Trim(), UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
            throw Errors.Invalid(
                $"'{text}' is not an http or https address. Give one such as https://example.org/data."
            );
        if (address.UserInfo.Length > 0)
            throw Errors.Invalid(
                $"The address at {address.Host} holds a user name or password, which would end up in logs. "
                    + "Leave them out."
            );
        return new Uri(address.GetLeftPart(UriPartial.Query));
    }

    /// <summary>
    /// Sends a request and reads its answer. A failure that may be temporary is <see cref="ErrorId.MrBusy"/>.
    /// </summary>
    /// <param name="mayBeMissing">Hands 404 and 410 to <paramref name="read"/> too.</param>
    public T Send<T>(
        HttpRequestMessage request,
        Func<HttpResponseMessage, CancellationToken, Task<T>> read,
        bool mayBeMissing = false
    )
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(monitor.Cancellation);
        limit.CancelAfter((int)Math.Min(timeout.TotalMilliseconds, int.MaxValue));
        try
        {
            using var response = client
                .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, limit.Token)
                .GetAwaiter()
                .GetResult();
            if (!response.IsSuccessStatusCode && !(mayBeMissing && IsMissing(response)))
                throw Refusal(request, response);
            return read(response, limit.Token).GetAwaiter().GetResult();
        }
        catch (Exception cause) when (cause is OperationCanceledException or HttpRequestException or IOException)
        {
            monitor.ThrowIfCancelled();
            throw new MrException(
                ErrorId.MrBusy,
                limit.IsCancellationRequested
                    ? $"{Address} did not finish its answer within {timeout.TotalSeconds:0.###} s. "
                        + "Try again, or raise -Timeout."
                    : $"The exchange with {Address} failed: {cause.GetBaseException().Message.TrimEnd('.')}. "
                        + "Check the address and the server, and try again.",
                cause
            );
        }
    }

    public static bool IsMissing(HttpResponseMessage response) =>
        response.StatusCode is HttpStatusCode.NotFound or HttpStatusCode.Gone;

    public void Dispose() => client.Dispose();

    private MrException Refusal(HttpRequestMessage request, HttpResponseMessage response)
    {
        var status = (int)response.StatusCode;
        var answer = $"{Address} answered {request.Method} with {status} ({response.StatusCode})";
        return status switch
        {
            < 400 when response.Headers.Location is { } location && Uri.TryCreate(Address, location, out var next) =>
                new(
                    ErrorId.MrUnsupported,
                    $"{answer}, and redirects are not followed. If you trust {next.AbsoluteUri}, give that address."
                ),
            401 => new(ErrorId.MrAuthenticationFailed, $"{answer}. It needs a login that it accepts."),
            403 => new(ErrorId.MrAccessDenied, $"{answer}. Ask its administrator for the right."),
            404 or 410 => new(ErrorId.MrNotFound, $"{answer}. Check the address."),
            413 => new(ErrorId.MrLimitExceeded, $"{answer}. Lower -BatchSize."),
            408 or 429 or 500 or 502 or 503 or 504 => new(
                ErrorId.MrBusy,
                $"{answer}. Look at the server's log, or try again later."
            ),
            _ => Errors.Invalid($"{answer}. Check the address, and look at the server's log."),
        };
    }
}
