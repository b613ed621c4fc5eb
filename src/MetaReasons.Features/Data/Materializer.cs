using System.Collections.Concurrent;
using System.Diagnostics;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Data;

/// <summary>Closes datasets ahead of time, side by side, and reports on each as the user sees it.</summary>
internal sealed class Materializer(Access access)
{
    private readonly ConcurrentBag<Materialization> unsaved = [];

    /// <summary>The closures that the file does not hold yet.</summary>
    public IReadOnlyCollection<Materialization> Unsaved => unsaved;

    public IReadOnlyList<MaterializationResult> Run(IReadOnlyList<NameFilter>? datasets, bool force) =>
        InParallel.Map(access.Datasets(datasets), dataset => Run(dataset, force));

    private MaterializationResult Run(DatasetEntry dataset, bool force)
    {
        var clock = Stopwatch.StartNew();
        var monitor = access.Monitor;
        monitor.Report($"Reasoning over {dataset.Name}");
        if (access.Actor.IsAdmin && !dataset.IsMeta)
        {
            var full = access.Snapshot.Full(dataset);
            if (force)
                full.Recompute(monitor);
            full.Closure(monitor);
            if (force || full.Stamp is not { } stamp || !access.Snapshot.Store.Closures.Holds(dataset.Id, stamp))
                unsaved.Add(full);
        }
        var sight = access.Visible(dataset);
        var asserted = sight.Asserted(monitor).Count;
        var inBase = sight.Base(monitor).Count;
        var all = sight.Count(monitor);
        return new MaterializationResult(
            dataset.Name, asserted, inBase - asserted, all - inBase, !sight.Conflicts(monitor).Any(), sight.UnusedAxioms(monitor), clock.Elapsed);
    }
}
