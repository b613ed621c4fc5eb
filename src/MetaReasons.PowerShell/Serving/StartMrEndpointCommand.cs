using System.Management.Automation;
using System.Net;
using MetaReasons.Connections;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.Server;
using MetaReasons.Server.Http;

namespace MetaReasons.PowerShell.Serving;

[Cmdlet(VerbsLifecycle.Start, "MrEndpoint", SupportsShouldProcess = true)]
[OutputType(typeof(EndpointInfo))]
public sealed class StartMrEndpointCommand : StoreCommand
{
    private static readonly EndpointOptions Defaults = new();

    [Parameter(Position = 0)]
    public int Port { get; set; }

    [Parameter]
    public IPAddress? Address { get; set; }

    [Parameter]
    public SwitchParameter BehindTlsProxy { get; set; }

    [Parameter]
    public SwitchParameter ReadOnly { get; set; }

    [Parameter]
    public SwitchParameter Wait { get; set; }

    [Parameter]
    public object? Timeout { get; set; }

    [Parameter]
    public object? ClientTimeout { get; set; }

    [Parameter]
    public long MemoryLimit { get; set; } = Defaults.MemoryLimit;

    [Parameter]
    public long MaxRequestSize { get; set; } = Defaults.MaxRequestSize;

    [Parameter]
    public long MaxResultSize { get; set; } = Defaults.MaxResultSize;

    [Parameter]
    public int MaxConcurrency { get; set; } = Defaults.MaxConcurrency;

    [Parameter]
    public int MaxFailedLogins { get; set; } = Defaults.MaxFailedLogins;

    private EndpointOptions Options =>
        new()
        {
            Port = Port,
            Address = Address ?? Defaults.Address,
            BehindTlsProxy = BehindTlsProxy,
            ReadOnly = ReadOnly,
            Timeout = Arguments.Duration(Timeout) ?? Defaults.Timeout,
            ClientTimeout = Arguments.Duration(ClientTimeout) ?? Defaults.ClientTimeout,
            MemoryLimit = MemoryLimit,
            MaxRequestSize = MaxRequestSize,
            MaxResultSize = MaxResultSize,
            MaxConcurrency = MaxConcurrency,
            MaxFailedLogins = MaxFailedLogins,
        };

    private protected override void End()
    {
        var options = Options;
        if (Connection != Connection.Of(Store!))
            throw new MrException(
                ErrorId.MrUnsupported,
                "An endpoint cannot be rolled back, so it cannot start inside a transaction. Start it afterwards."
            );
        Runner.Run(() => Endpoint.Check(Connection, options));
        if (!ShouldProcess(Store!.ToString()))
            return;
        var endpoint = Runner.Run(() => Endpoint.Start(Connection, options));
        using var stoppedAfterWait = Wait ? endpoint : null;
        WriteObject(endpoint.Info);
        if (Wait)
            endpoint.Wait(Monitor);
    }
}
