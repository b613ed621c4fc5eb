using System.Net;
using System.Net.Sockets;

namespace MetaReasons.Server.Http;

/// <summary>The requests of one connection, answered in turn.</summary>
internal sealed class HttpConnection(
    Socket socket,
    EndpointOptions options,
    Func<Request, Response> answer,
    ResponseBudget outbox
)
{
    private const long Working = long.MaxValue;
    private const double SlowestBytesPerSecond = 100_000;

    private readonly ClientSocket client = new(socket);
    private long waitingSince = Environment.TickCount64;

    /// <summary>Since when it has waited for its client; the largest value while a request is being answered.</summary>
    public long WaitingSince => Volatile.Read(ref waitingSince);

    public void Run()
    {
        try
        {
            socket.NoDelay = true;
            var reader = new RequestReader(client, options.MaxRequestSize);
            for (var more = true; more; )
                more = Exchange(reader);
            client.Allow(TimeSpan.FromSeconds(1));
            client.Finish();
        }
        catch (Exception gone) when (gone is SocketException or IOException or ObjectDisposedException)
        {
            // The client left or stalled, and there is nobody to tell.
        }
    }

    /// <summary>Closes the connection, unless that would lose the answer to work that has begun.</summary>
    public bool TryDrop()
    {
        if (WaitingSince == Working)
            return false;
        Drop();
        return true;
    }

    public void Drop() => socket.Dispose();

    private bool Exchange(RequestReader reader)
    {
        Request request;
        try
        {
            client.Allow(options.ClientTimeout);
            request = reader.Read() with { Client = $"{(socket.RemoteEndPoint as IPEndPoint)?.Address}" };
        }
        catch (HttpException rejection)
        {
            Send(rejection.Response, keepAlive: false, withBody: true);
            return false;
        }
        Volatile.Write(ref waitingSince, Working);
        outbox.Deliver(answer(request), response => Send(response, request.KeepsAlive, request.Method != "HEAD"));
        return request.KeepsAlive;
    }

    private void Send(Response response, bool keepAlive, bool withBody)
    {
        client.Allow(options.ClientTimeout + TimeSpan.FromSeconds(response.Body.Length / SlowestBytesPerSecond));
        Volatile.Write(ref waitingSince, Environment.TickCount64);
        client.Send(response.Head(keepAlive));
        if (withBody)
            client.Send(response.Body.Span);
    }
}
