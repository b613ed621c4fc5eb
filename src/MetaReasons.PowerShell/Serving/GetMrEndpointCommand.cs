using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.Server;

namespace MetaReasons.PowerShell.Serving;

[Cmdlet(VerbsCommon.Get, "MrEndpoint")]
[OutputType(typeof(EndpointInfo))]
public sealed class GetMrEndpointCommand : PlainCommand
{
    [Parameter(Position = 0)]
    public int? Port { get; set; }

    private protected override void End()
    {
        var endpoints = Port is { } port ? RunningEndpoints.OnPort(port) : Endpoint.Running;
        Runner.Emit(endpoints.Select(endpoint => endpoint.Info));
    }
}
