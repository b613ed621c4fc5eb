using MetaReasons.Server;

namespace MetaReasons.PowerShell.Serving;

/// <summary>Finds the endpoints of this process.</summary>
internal static class RunningEndpoints
{
    public static IReadOnlyList<Endpoint> OnPort(int port)
    {
        var found = Endpoint.Running.Where(endpoint => endpoint.Info.Port == port).ToList();
        if (found.Count == 0)
            throw new MrException(
                ErrorId.MrNotFound,
                $"This process has no endpoint on port {port}. Run Get-MrEndpoint to list them."
            );
        return found;
    }

    public static IEnumerable<Endpoint> DescribedBy(EndpointInfo? info) =>
        Endpoint.Running.Where(endpoint => endpoint.Info == info);
}
