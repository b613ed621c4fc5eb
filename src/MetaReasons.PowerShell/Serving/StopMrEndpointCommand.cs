using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Serving;

[Cmdlet(VerbsLifecycle.Stop, "MrEndpoint", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class StopMrEndpointCommand : PlainCommand
{
    [Parameter(Position = 0, ValueFromPipeline = true)]
    public EndpointInfo? Endpoint { get; set; }

    [Parameter]
    public int? Port { get; set; }

    private protected override void Process()
    {
        CommandLine.RequireOneOf("-Endpoint or -Port", Endpoint, Port);
        var endpoints = Port is { } port ? RunningEndpoints.OnPort(port) : RunningEndpoints.DescribedBy(Endpoint);
        foreach (var endpoint in endpoints)
        {
            if (ShouldProcess(endpoint.Info.ToString()))
                Runner.Run(endpoint.Dispose);
        }
    }
}
