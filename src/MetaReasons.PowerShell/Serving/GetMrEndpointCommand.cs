using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Core.Serving;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Serving;

[Cmdlet(VerbsCommon.Get, "MrEndpoint")]
[OutputType(typeof(EndpointInfo))]
public sealed class GetMrEndpointCommand : PlainCommand
{
    [Parameter(Position = 0)]
    public int? Port { get; set; }

    internal static IReadOnlyList<Endpoint> On(int port) =>
        Endpoint.Running.Where(endpoint => endpoint.Info.Port == port).ToList() is [_, ..] found
            ? found
            : throw new MrException(
                ErrorId.MrNotFound,
                $"This process has no endpoint on port {port}. Run Get-MrEndpoint to list them."
            );

    private protected override void End() =>
        Runner.Emit((Port is { } port ? On(port) : Endpoint.Running).Select(endpoint => endpoint.Info));
}
