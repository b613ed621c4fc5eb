using System.Buffers;
using System.Net;
using MetaReasons.Server.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace MetaReasons.Server.Hosting;

/// <summary>A request as Kestrel gives it. A client that is too slow over a body is cut off.</summary>
internal sealed class KestrelRequest(IFeatureCollection features, EndpointOptions options) : Request
{
    private const double SlowestBytesPerSecond = 100_000;

    private readonly IHttpRequestFeature head = features.GetRequiredFeature<IHttpRequestFeature>();
    private readonly IHttpRequestLifetimeFeature lifetime = features.GetRequiredFeature<IHttpRequestLifetimeFeature>();
    private ConnectionLimit.Activity? activity;

    public override string Method => head.Method;

    /// <summary>Kestrel has decoded it. A graph's IRI needs it encoded.</summary>
    public override string Path => field ??= new PathString(head.Path).ToUriComponent();

    public override string Query => field ??= head.QueryString is ['?', .. var rest] ? rest : "";

    public override string Client => field ??= FindClient();

    public override long? Length =>
        features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody ? head.Headers.ContentLength : 0;

    public override CancellationToken Aborted { get; } =
        features.GetRequiredFeature<IHttpRequestLifetimeFeature>().RequestAborted;

    public override string? this[string header] =>
        head.Headers[header] is { Count: > 0 } values ? values.ToString() : null;

    public override async Task<ReadOnlyMemory<byte>> ReadBody()
    {
        var body = Length == 0 ? default : await Receive();
        activity = features.Get<ConnectionLimit.Activity>();
        activity?.Count(1);
        return body;
    }

    public override async Task Send(Response response)
    {
        var answer = features.GetRequiredFeature<IHttpResponseFeature>();
        answer.StatusCode = (int)response.Status;
        var headers = answer.Headers;
        headers.CacheControl = "no-store";
        headers.Vary = options.Origins.Count > 0 ? "Accept, Origin" : "Accept";
        headers.XContentTypeOptions = "nosniff";
        headers.ContentSecurityPolicy = "default-src 'none'; sandbox";
        foreach (var (name, value) in response.Headers)
            headers.Append(name, value);
        if (response.Status == HttpStatusCode.NoContent)
            return;
        headers.ContentLength = response.Body.Length;
        if (response.MediaType is { } type)
            headers.ContentType = $"{type}; charset=utf-8";
        if (Method != "HEAD")
            await Transmit(response.Body);
    }

    public void End() => activity?.Count(-1);

    private async Task<ReadOnlyMemory<byte>> Receive()
    {
        var reader = features.GetRequiredFeature<IRequestBodyPipeFeature>().Reader;
        using var deadline = new CancellationTokenSource(options.ClientTimeout);
        var body = new ArrayBufferWriter<byte>();
        try
        {
            for (var isWhole = false; !isWhole; )
            {
                var read = await reader.ReadAsync(deadline.Token);
                foreach (var piece in read.Buffer)
                    body.Write(piece.Span);
                reader.AdvanceTo(read.Buffer.End);
                if (body.WrittenCount > options.MaxRequestSize)
                    throw HttpException.TooLarge(options.MaxRequestSize);
                isWhole = read.IsCompleted;
            }
            return body.WrittenMemory;
        }
        catch (BadHttpRequestException)
        {
            throw HttpException.Bad("The body is cut short, or its chunks are malformed. Send it whole.");
        }
        catch (Exception gone) when (gone is IOException or OperationCanceledException)
        {
            lifetime.Abort();
            throw new OperationCanceledException();
        }
    }

    /// <summary>It goes in pieces, or Kestrel would copy all of it into buffers of its own.</summary>
    private async Task Transmit(ReadOnlyMemory<byte> body)
    {
        const int PieceBytes = 1 << 16;
        var writer = features.GetRequiredFeature<IHttpResponseBodyFeature>().Writer;
        if (body.Length <= PieceBytes)
        {
            await writer.WriteAsync(body);
            return;
        }
        using var deadline = new CancellationTokenSource(
            options.ClientTimeout + TimeSpan.FromSeconds(body.Length / SlowestBytesPerSecond)
        );
        await using var cutOff = deadline.Token.Register(lifetime.Abort);
        for (var start = 0; start < body.Length && !Aborted.IsCancellationRequested; start += PieceBytes)
            await writer.WriteAsync(body.Slice(start, Math.Min(PieceBytes, body.Length - start)));
    }

    /// <summary>Only the last address in X-Forwarded-For is the proxy's own word.</summary>
    private string FindClient()
    {
        var peer = features.GetRequiredFeature<IHttpConnectionFeature>().RemoteIpAddress;
        var address = $"{(peer is { IsIPv4MappedToIPv6: true } ? peer.MapToIPv4() : peer)}";
        var forwarded = options.BehindTlsProxy ? this["X-Forwarded-For"]?.Split(',')[^1].Trim() : null;
        return IPEndPoint.TryParse(forwarded ?? "", out var client) ? $"{client.Address} via {address}" : address;
    }
}
