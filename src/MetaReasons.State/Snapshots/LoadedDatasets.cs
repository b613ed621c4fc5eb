using System.Collections.Concurrent;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Snapshots;

/// <summary>
/// The datasets that this process has in memory. One that is unloaded is read again when it is next needed.
/// </summary>
internal sealed class LoadedDatasets(Store store) : IDisposable
{
    private const long WorthCollecting = 100_000;

    private readonly ConcurrentDictionary<int, long> lastUsed = [];
    private Timer? timer;

    public List<DatasetEntry> All()
    {
        var state = store.LastKnown;
        bool IsLoaded(DatasetEntry dataset) =>
            state.ContentOf(dataset) is { Count: > 0, Loaded: not null }
            || store.Materializations.HasClosure(dataset.Id);

        return [.. state.Catalog.Datasets.Where(dataset => !dataset.IsMeta && IsLoaded(dataset))];
    }

    public void NoteUse(int dataset)
    {
        if (timer is not null)
            lastUsed[dataset] = Environment.TickCount64;
    }

    /// <summary>
    /// Those that derive from them go too, since they hold their statements. Calls under way keep theirs.
    /// </summary>
    public void Unload(IEnumerable<DatasetEntry> datasets)
    {
        var state = store.LastKnown;
        var gone = state.Lineage.Downstream([.. datasets]).Where(dataset => !dataset.IsMeta).ToList();
        if (gone.Count == 0)
            return;
        store.Forget([.. gone.Select(dataset => dataset.Id)]);
        if (gone.Sum(dataset => state.ContentOf(dataset).Count) >= WorthCollecting)
            ThreadPool.QueueUserWorkItem(_ =>
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true)
            );
    }

    /// <param name="idle">Zero for never.</param>
    public void UnloadAfter(TimeSpan idle)
    {
        var period = TimeSpan.FromSeconds(Math.Clamp(idle.TotalSeconds / 4, 0.05, 60));
        var next = idle > TimeSpan.Zero ? new Timer(_ => UnloadIdle(idle), null, period, period) : null;
        Interlocked.Exchange(ref timer, next)?.Dispose();
    }

    public void Dispose() => UnloadAfter(TimeSpan.Zero);

    private void UnloadIdle(TimeSpan idle)
    {
        var now = Environment.TickCount64;
        try
        {
            var lineage = store.LastKnown.Lineage;
            var loaded = All();
            var used = loaded
                .Where(dataset => now - lastUsed.GetOrAdd(dataset.Id, now) < idle.TotalMilliseconds)
                .ToList();
            var needed = used.SelectMany(dataset => lineage.Sources(dataset).Append(dataset));
            Unload(loaded.ExceptBy(needed.Select(dataset => dataset.Id), dataset => dataset.Id));
        }
        catch (Exception failure) when (failure is MrException or OutOfMemoryException)
        {
            // The links between datasets could not be read. The next round tries again.
        }
    }
}
