using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using MetaReasons.Server.Http;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;

namespace MetaReasons.Server.Hosting;

/// <summary>
/// Kestrel by itself. ASP.NET Core's host would read configuration from the environment and take over Ctrl+C.
/// </summary>
internal sealed class KestrelHost : IHttpApplication<KestrelRequest>, IDisposable
{
    private readonly EndpointOptions options;
    private readonly Func<Request, Task> handle;
    private readonly ConnectionLimit connections;
    private readonly ServiceProvider services;
    private readonly IServer server;
    private ListenOptions? listener;

    /// <summary>Returns once it listens.</summary>
    public KestrelHost(EndpointOptions options, Func<Request, Task> handle)
    {
        (this.options, this.handle) = (options, handle);
        connections = new ConnectionLimit(options.MaxConnections);
        var collection = new ServiceCollection().AddLogging().AddMetrics();
        collection.AddSingleton<DiagnosticSource>(_ => new DiagnosticListener("MetaReasons"));
        new ServiceCollector(collection).UseKestrelCore().ConfigureKestrel(Configure);
        services = collection.BuildServiceProvider();
        try
        {
            server = services.GetRequiredService<IServer>();
            server.StartAsync(this, CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception cause) when (cause is IOException or SocketException)
        {
            services.Dispose();
            throw new MrException(
                cause.InnerException is AddressInUseException ? ErrorId.MrInUse : ErrorId.MrInvalidArgument,
                $"Port {options.Port} of {options.Address} cannot be opened: "
                    + $"{cause.GetBaseException().Message.TrimEnd('.')}. "
                    + "Choose another, or -Port 0 for a free one.",
                cause
            );
        }
    }

    public IPEndPoint Address => listener!.IPEndPoint!;

    public int Connections => connections.Count;

    /// <summary>Stops listening, and ends when the requests under way have. Cancelling it cuts them off.</summary>
    public Task Stop(CancellationToken cutOff) => server.StopAsync(cutOff);

    public KestrelRequest CreateContext(IFeatureCollection contextFeatures) => new(contextFeatures, options);

    public Task ProcessRequestAsync(KestrelRequest context) => handle(context);

    public void DisposeContext(KestrelRequest context, Exception? exception) => context.End();

    public void Dispose() => services.Dispose();

    private void Configure(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        kestrel.RequestHeaderEncodingSelector = _ => Encoding.Latin1;
        var limits = kestrel.Limits;
        limits.RequestHeadersTimeout = limits.KeepAliveTimeout = options.ClientTimeout;
        limits.MaxRequestHeadersTotalSize = limits.Http2.MaxRequestHeaderFieldSize = Request.LargestHead;

        // A longer address than is served must still get through, to be refused with its own status and a reason.
        limits.MaxRequestLineSize = 4 * Request.LargestHead;
        limits.MaxRequestBufferSize = limits.MaxRequestLineSize;

        // KestrelRequest keeps these limits itself. With them, Kestrel would cut off a client before its 413.
        limits.MaxRequestBodySize = null;
        limits.MinRequestBodyDataRate = null;
        kestrel.Listen(options.Address, options.Port, Listen);
    }

    private void Listen(ListenOptions listen)
    {
        listener = listen;
        listen.Protocols = options.Certificate is null ? HttpProtocols.Http1 : HttpProtocols.Http1AndHttp2;
        listen.Use(next => connection => connections.Admit(connection, next));
        if (options.Certificate is not var (leaf, chain))
            return;
        listen.UseHttps(
            new HttpsConnectionAdapterOptions
            {
                ServerCertificate = leaf,
                ServerCertificateChain = chain,
                HandshakeTimeout = options.ClientTimeout,
            }
        );
    }
}
