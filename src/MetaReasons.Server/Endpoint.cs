using MetaReasons.Connections;
using MetaReasons.Engine;
using MetaReasons.Hosting;
using MetaReasons.Server.Hosting;
using MetaReasons.Server.Http;
using MetaReasons.Server.Routes;

namespace MetaReasons.Server;

/// <summary>A running endpoint. It stops when its store is closed.</summary>
internal sealed class Endpoint : IDisposable
{
    /// <summary>The time that answers get to reach their clients once the work is done.</summary>
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(1);

    private static readonly List<Endpoint> All = [];

    private readonly CancellationTokenSource stop = new();
    private readonly Lock stopping = new();
    private readonly Connection connection;
    private readonly EndpointOptions options;
    private readonly RequestHandler handler;
    private readonly KestrelHost host;

    static Endpoint() => OpenStores.Terminating += () => Parallel.ForEach(Running, endpoint => endpoint.Drain());

    private Endpoint(Connection connection, EndpointOptions options)
    {
        (this.connection, this.options) = (connection, options);
        Info = new EndpointInfo(connection.Info, options.ReadOnly, options.BehindTlsProxy)
        {
            Authority = options.SignOn?.Authority,
            AuditReads = options.AuditReads,
            LogPath = options.LogPath,
        };
        handler = new RequestHandler(connection, options, Report, stop.Token);
        try
        {
            host = new KestrelHost(options, handler.Handle);
        }
        catch
        {
            handler.EndWork();
            handler.Dispose();
            throw;
        }
        handler.Metrics.AddGauge("metareasons_connections", "Open connections.", () => host.Connections);
        Info.Uri = new Uri($"{(options.Certificate is null ? "http" : "https")}://{host.Address}{SparqlRoute.Path}");
        Info.Routes = [.. handler.Routes.Select(route => route.Path)];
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
        ModuleLoadContext.RequirePlatform("an endpoint");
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
        if (options.AuditReads && connection.ReadOnly)
            throw Errors.Invalid(
                "Reads cannot be audited through a connection that only reads. "
                    + "Connect so that it can write, and give -ReadOnly to Start-MrEndpoint."
            );
        if (options.LogPath is { } path && connection.Read(default, new ProgressMonitor()).IsPartOfAStore(path))
            throw Errors.Invalid($"'{path}' is a store or belongs to one. Give the log another path.");
    }

    /// <summary>Blocks until the endpoint is stopped or the work is cancelled.</summary>
    public void Wait(ProgressMonitor monitor) =>
        WaitHandle.WaitAny([stop.Token.WaitHandle, monitor.Cancellation.WaitHandle]);

    /// <summary>Takes no more requests, and returns when those under way have been answered.</summary>
    public void Drain() => Stop(grace: options.Timeout + options.ClientTimeout);

    /// <summary>Cancels the running requests, and returns when they have ended.</summary>
    public void Dispose() => Stop(grace: TimeSpan.Zero);

    private void Stop(TimeSpan grace)
    {
        lock (stopping)
        {
            if (!Info.IsRunning)
                return;
            using var cutOff = new CancellationTokenSource();
            var stopped = host.Stop(cutOff.Token);
            stopped.Wait((int)Math.Min(grace.TotalMilliseconds, int.MaxValue));
            stop.Cancel();
            handler.EndWork();
            cutOff.CancelAfter(LastWords);
            stopped.Wait();
            host.Dispose();
            handler.Dispose();
            connection.Closing -= Dispose;
            Info.IsRunning = false;
            lock (All)
                All.Remove(this);
        }
    }

    private void Report(Exception failure) => Info.LastError = failure;
}
