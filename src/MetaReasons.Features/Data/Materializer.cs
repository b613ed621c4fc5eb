using System.Collections.Concurrent;
using System.Diagnostics;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Data;

/// <summary>
/// Computes the closures of datasets ahead of time, in parallel, and reports on each as the user sees it.
/// </summary>
internal sealed class Materializer(UserView view)
{
    private readonly ConcurrentBag<Materialization> unsaved = [];

    /// <summary>The closures that the file does not hold yet.</summary>
    public IReadOnlyCollection<Materialization> Unsaved => unsaved;

    public IReadOnlyList<MaterializationResult> Run(IReadOnlyList<NameFilter>? datasets, bool force) =>
        InParallel.Map(view.KnownDatasets(datasets), dataset => Run(dataset, force));

    private MaterializationResult Run(DatasetEntry dataset, bool force)
    {
        var clock = Stopwatch.StartNew();
        var monitor = view.Monitor;
        monitor.Report($"Reasoning over {dataset.Name}");
        if (view.Actor.IsAdmin && !dataset.IsMeta)
        {
            var full = view.Privileged.Snapshot.Full(dataset);
            if (force)
                full.Recompute(monitor);
            full.Closure(monitor);
            if (force || !IsSaved(dataset, full))
                unsaved.Add(full);
        }
        var visible = view.Visible(dataset);
        SwrlWarning.Give(visible.Base(monitor), view.Terms, $"'{dataset.Name}'", monitor);
        var asserted = visible.Asserted(monitor).Count;
        var inBase = visible.Base(monitor).Count;
        var all = visible.Count(monitor);
        return new MaterializationResult(
            dataset.Name,
            asserted,
            inBase - asserted,
            all - inBase,
            !visible.Conflicts(monitor).Any(),
            visible.UnusedAxioms(monitor),
            clock.Elapsed
        );
    }

    private bool IsSaved(DatasetEntry dataset, Materialization full) =>
        full.Stamp is { } stamp && view.Privileged.Snapshot.Store.Backend.Closures.Holds(dataset.Id, stamp);
}
