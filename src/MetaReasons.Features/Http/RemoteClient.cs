using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;
using MetaReasons.Engine;

namespace MetaReasons.Features.Http;

/// <summary>
/// HTTP to the one address that the user gave. It follows no redirect, and puts failures in the module's terms.
/// </summary>
internal sealed partial class RemoteClient : IDisposable
{
    private const int LongestErrorText = 300;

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

    /// <summary>A login that goes with every request, unasked.</summary>
    public AuthenticationHeaderValue? Authorization
    {
        get => client.DefaultRequestHeaders.Authorization;
        set => client.DefaultRequestHeaders.Authorization = value;
    }

    /// <summary>The wait that the server asked for in its latest answer.</summary>
    public TimeSpan? RetryAfter { get; private set; }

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
        RetryAfter = null;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(monitor.Cancellation);
        limit.CancelAfter((int)Math.Min(timeout.TotalMilliseconds, int.MaxValue));
        try
        {
            using var response = client
                .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, limit.Token)
                .GetAwaiter()
                .GetResult();
            if (!response.IsSuccessStatusCode && !(mayBeMissing && IsMissing(response)))
            {
                var wait = response.Headers.RetryAfter;
                RetryAfter = wait?.Delta ?? wait?.Date - (response.Headers.Date ?? DateTimeOffset.UtcNow);
                throw Refusal(request, response, ErrorText(response, limit.Token).GetAwaiter().GetResult());
            }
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

    /// <summary>
    /// The start of an error's body, on one line and without markup, control characters or our login.
    /// </summary>
    private static async Task<string> ErrorText(HttpResponseMessage response, CancellationToken token)
    {
        var bytes = new byte[1 << 13];
        int length;
        try
        {
            await using var body = await response.Content.ReadAsStreamAsync(token);
            length = await body.ReadAtLeastAsync(bytes, bytes.Length, throwOnEndOfStream: false, token);
        }
        catch (Exception cause) when (cause is IOException or HttpRequestException)
        {
            return "";
        }
        var text = Encoding.UTF8.GetString(bytes, 0, length);
        if (response.RequestMessage?.Headers.Authorization?.Parameter is { Length: > 0 } secret)
            text = text.Replace(secret, "(the login)", StringComparison.Ordinal);
        if (response.Content.Headers.ContentType?.MediaType == "text/html")
            text = WebUtility.HtmlDecode(Markup().Replace(text, " "));
        text = Gap().Replace(text, " ").Trim().TrimEnd('.');
        return text.Length > LongestErrorText ? text[..LongestErrorText] + "..." : text;
    }

    [GeneratedRegex("<(?:style|script)[^<]*|<[^<>]*>", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex(@"[\s\p{Cc}\p{Cf}]+")]
    private static partial Regex Gap();

    private MrException Refusal(HttpRequestMessage request, HttpResponseMessage response, string text)
    {
        var status = (int)response.StatusCode;
        var answer = $"{Address} answered {request.Method} with {status} ({response.StatusCode})";
        if (text.Length > 0 && status >= 400)
            answer += $": \"{text}\"";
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
