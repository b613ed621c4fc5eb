using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Server.Http;

namespace MetaReasons.Server;

/// <summary>A running SPARQL endpoint. It stops when its store is closed.</summary>
internal sealed class Endpoint : IDisposable
{
    private static readonly List<Endpoint> All = [];

    private readonly CancellationTokenSource stop = new();
    private readonly Lock stopping = new();
    private readonly Connection connection;
    private readonly HttpServer server;

    private Endpoint(Connection connection, EndpointOptions options)
    {
        this.connection = connection;
        Info = new EndpointInfo(connection.Info, options.ReadOnly, options.BehindTlsProxy);
        server = new HttpServer(options, new SparqlService(connection, options, Report, stop.Token).Answer, Report);
        Info.Uri = new Uri($"http://{server.Address}{SparqlService.Path}");
    }

    /// <summary>Those of this process, oldest first.</summary>
    public static IReadOnlyList<Endpoint> Running
    {
        get
        {
            lock (All)
                return [.. All];
        }
    }

    public EndpointInfo Info { get; }

    public static Endpoint Start(Connection connection, EndpointOptions options)
    {
        Check(connection, options);
        var endpoint = new Endpoint(connection, options with { ReadOnly = options.ReadOnly || connection.ReadOnly });
        lock (All)
            All.Add(endpoint);
        connection.Closing += endpoint.Dispose;
        if (!connection.IsOpen)
            endpoint.Dispose();
        return endpoint;
    }

    public static void Check(Connection connection, EndpointOptions options)
    {
        connection.RequireAdmin("Starting an endpoint");
        options.Check();
    }

    /// <summary>Blocks until the endpoint is stopped or the work is cancelled.</summary>
    public void Wait(ProgressMonitor monitor) =>
        WaitHandle.WaitAny([stop.Token.WaitHandle, monitor.Cancellation.WaitHandle]);

    /// <summary>Cancels the running requests, and returns when they have ended.</summary>
    public void Dispose()
    {
        lock (stopping)
        {
            stop.Cancel();
            server.Dispose();
            connection.Closing -= Dispose;
            Info.IsRunning = false;
            lock (All)
                All.Remove(this);
        }
    }

    private void Report(Exception failure) => Info.LastError = failure;
}
