using System.Net;
using MetaReasons.Connections;
using MetaReasons.Server.Http;
using MetaReasons.Server.Routes;

namespace MetaReasons.Server.Monitoring;

/// <summary>The routes for a load balancer and for monitoring.</summary>
internal static class StatusRoutes
{
    public static IEnumerable<Route> All(Connection store, EndpointMetrics metrics, Action<Exception> report)
    {
        metrics.AddGauge("metareasons_store_update", "The number of the store's latest update.", () =>
            store.LatestUpdate
        );
        metrics.AddGauge("metareasons_audit_unsaved_bytes", "Audit events that wait to be saved.", () =>
            store.Reads.WaitingBytes
        );
        metrics.AddGauge("process_resident_memory_bytes", "The memory of the process.", () => Environment.WorkingSet);
        return
        [
            new Route.Open("/health", _ => Health(store, report)),
            new Route.ForUsers("/metrics", "GET, HEAD", call =>
            {
                call.RequireAdmin("Reading the metrics");
                return metrics.Answer();
            }),
        ];
    }

    private static Response Health(Connection store, Action<Exception> report)
    {
        try
        {
            _ = store.LatestUpdate;
            return Response.Text(HttpStatusCode.OK, "ok");
        }
        catch (MrException failure)
        {
            report(failure);
            return Response.Text(HttpStatusCode.ServiceUnavailable, "The store cannot be read.") with
            {
                Cause = $"{failure.Id}",
            };
        }
    }
}
