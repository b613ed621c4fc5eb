using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace MetaReasons.Server.Http;

/// <summary>Accepts connections and gives each a thread. docs/serving.md says why this is not HttpListener.</summary>
internal sealed class HttpServer : IDisposable
{
    public const int MaxConnections = 256;

    // The parsers' depth limits must not depend on a platform's default.
    private const int StackBytes = 16 << 20;

    private readonly ConcurrentDictionary<HttpConnection, Thread> open = [];
    private readonly TcpListener listener;
    private readonly Thread acceptor;
    private volatile bool stopped;

    /// <param name="report">Hears of a fault that ended a connection.</param>
    public HttpServer(EndpointOptions options, Func<Request, Response> answer, Action<Exception> report)
    {
        listener = new TcpListener(options.Address, options.Port);
        try
        {
            listener.Start();
        }
        catch (SocketException cause)
        {
            listener.Dispose();
            var id =
                cause.SocketErrorCode == SocketError.AddressAlreadyInUse ? ErrorId.MrInUse : ErrorId.MrInvalidArgument;
            throw new MrException(
                id,
                $"Port {options.Port} of {options.Address} cannot be opened: {cause.Message.TrimEnd('.')}. "
                    + "Choose another, or -Port 0 for a free one.",
                cause
            );
        }
        Address = (IPEndPoint)listener.LocalEndpoint;
        var outbox = new ResponseBudget(options.MaxResultSize * options.MaxConcurrency);
        acceptor = new Thread(() => Accept(socket => new HttpConnection(socket, options, answer, outbox), report))
        {
            IsBackground = true,
            Name = "MetaReasons endpoint",
        };
        acceptor.Start();
    }

    public IPEndPoint Address { get; }

    /// <summary>Returns once no request is running.</summary>
    public void Dispose()
    {
        stopped = true;
        listener.Dispose();
        acceptor.Join();
        foreach (var (conversation, thread) in open)
        {
            do conversation.TryDrop();
            while (!thread.Join(20));
        }
    }

    private void Accept(Func<Socket, HttpConnection> begin, Action<Exception> report)
    {
        while (!stopped)
        {
            HttpConnection? conversation = null;
            try
            {
                conversation = begin(listener.AcceptSocket());
                if (open.Count < MaxConnections || MakeRoom())
                    Start(conversation, report);
                else
                    conversation.Drop();
            }
            catch (Exception failure)
                when (failure is SocketException or InvalidOperationException or OutOfMemoryException)
            {
                if (conversation is not null)
                    End(conversation);
                if (stopped)
                    return;
                // Handles or threads have run out, and may come back.
                report(failure);
                Thread.Sleep(50);
            }
        }
    }

    /// <summary>
    /// The client that has kept us waiting longest gives way, so stalled ones cannot shut others out.
    /// </summary>
    private bool MakeRoom() =>
        open.MinBy(each => each.Key.WaitingSince) is ({ } oldest, var thread) && oldest.TryDrop() && thread.Join(1000);

    private void Start(HttpConnection conversation, Action<Exception> report)
    {
        (
            open[conversation] = new Thread(Serve, StackBytes) { IsBackground = true, Name = "MetaReasons request" }
        ).Start();

        void Serve()
        {
            try
            {
                conversation.Run();
            }
            catch (Exception failure)
            {
                // Left to itself, it would end the administrator's shell.
                report(failure);
            }
            finally
            {
                End(conversation);
            }
        }
    }

    private void End(HttpConnection conversation)
    {
        conversation.Drop();
        open.TryRemove(conversation, out _);
    }
}
