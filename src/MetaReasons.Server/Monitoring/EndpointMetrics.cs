using System.Net;
using MetaReasons.Server.Http;
using Prometheus;

namespace MetaReasons.Server.Monitoring;

/// <summary>The figures of one endpoint, as Prometheus reads them. No label holds a name from the store.</summary>
internal sealed class EndpointMetrics
{
    private readonly CollectorRegistry registry = Metrics.NewCustomRegistry();
    private readonly MetricFactory factory;
    private readonly Counter requests;
    private readonly Histogram durations;

    public EndpointMetrics()
    {
        factory = Metrics.WithCustomRegistry(registry);
        factory.ExemplarBehavior = ExemplarBehavior.NoExemplars();
        requests = factory.CreateCounter("metareasons_requests_total", "Requests that have ended.", "route", "status");
        durations = factory.CreateHistogram(
            "metareasons_request_duration_seconds",
            "The time from a request's head to its answer.",
            ["route"],
            new HistogramConfiguration { Buckets = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 30] }
        );
    }

    public void AddGauge(string name, string help, Func<double> read)
    {
        var gauge = factory.CreateGauge(name, help);
        registry.AddBeforeCollectCallback(() => gauge.Set(read()));
    }

    public void Add(RequestRecord record)
    {
        var route = record.Route ?? "none";
        requests.WithLabels(route, $"{record.Status}").Inc();
        durations.WithLabels(route).Observe(record.Milliseconds / 1000);
    }

    public Response Answer()
    {
        using var text = new MemoryStream();
        registry.CollectAndExportAsTextAsync(text).GetAwaiter().GetResult();
        return new Response(HttpStatusCode.OK, "text/plain; version=0.0.4", text.ToArray());
    }
}
