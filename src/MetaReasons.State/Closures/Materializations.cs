using MetaReasons.Engine.Memory;
using MetaReasons.State.Caching;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Closures;

/// <summary>
/// Hands later snapshots the materializations of earlier ones, where the inputs are still the same. A dataset keeps
/// its last two, so that a change that is tried and dropped does not cost the committed one.
/// </summary>
internal sealed class Materializations : IReleasable
{
    private const int MetaLevelsKept = 4;

    private readonly Lock gate = new();
    private readonly List<MetaLevel> metaLevels = [];
    private readonly List<MetaLevel> authorizedLevels = [];
    private readonly Dictionary<int, (Materialization Newest, Materialization? Other)> recent = [];
    private readonly DerivedCache derived;
    private readonly Materializations? present;

    /// <param name="present">For a past state, the present's, from which it may borrow.</param>
    public Materializations(DerivedCache derived, Materializations? present = null)
    {
        this.derived = derived;
        this.present = present;
        ProcessMemory.Register(this);
    }

    public Materialization For(IStoreState state, DatasetEntry dataset)
    {
        (int, Content)[] inputs =
        [
            .. state.SourcesOf(dataset).Prepend(dataset).Select(each => (each.Id, state.ContentOf(each))),
        ];
        if (present?.Newest(dataset.Id) is { } shared && shared.IsFor(state.Epoch, dataset.Reasoning, inputs))
            return shared;
        lock (gate)
        {
            var (newest, other) = recent.GetValueOrDefault(dataset.Id);
            if (newest?.IsFor(state.Epoch, dataset.Reasoning, inputs) == true)
                return newest;
            if (other?.IsFor(state.Epoch, dataset.Reasoning, inputs) == true)
            {
                recent[dataset.Id] = (other, newest);
                return other;
            }

            var created = new Materialization(state, dataset, inputs, Start(newest, other, dataset));
            var isNewestCommitted = newest?.Stamp is not null;
            recent[dataset.Id] = (created, isNewestCommitted ? newest : other);
            Drop(isNewestCommitted ? other : newest);
            return created;
        }
    }

    /// <summary>The meta level without what authorizations conclude.</summary>
    public MetaLevel MetaFor(IStoreState state) =>
        Kept(metaLevels, level => level.IsFor(state), () => new MetaLevel(state, metaLevels.FirstOrDefault()));

    /// <summary>The same with it.</summary>
    public MetaLevel MetaFor(IStoreState state, MetaLevel without, DatasetClosures datasets) =>
        Kept(
            authorizedLevels,
            level => level.IsFor(state) && level.Datasets!.IsSameAs(datasets),
            () => new MetaLevel(state, without, datasets)
        );

    public bool HasClosure(int dataset) => Newest(dataset)?.HasClosure == true;

    public void Forget(int dataset)
    {
        lock (gate)
        {
            recent.Remove(dataset, out var gone);
            Drop(gone.Newest);
            Drop(gone.Other);
        }
    }

    /// <summary>Keeps only the newest committed materialization of each dataset.</summary>
    public void Release()
    {
        if (!gate.TryEnter())
            return;
        try
        {
            foreach (var (dataset, (newest, other)) in recent.ToList())
            {
                if ((newest.Stamp is null ? other : newest) is { } committed)
                    recent[dataset] = (committed, null);
                else
                    recent.Remove(dataset);
            }
        }
        finally
        {
            gate.Exit();
        }
    }

    private MetaLevel Kept(List<MetaLevel> levels, Predicate<MetaLevel> fits, Func<MetaLevel> make)
    {
        lock (gate)
        {
            // Newest first. An update passes through several states, and the committed one must outlast them.
            var found = levels.Find(fits) ?? make();
            levels.Remove(found);
            levels.Insert(0, found);
            if (levels.Count > MetaLevelsKept)
            {
                Drop(levels[^1]);
                levels.RemoveAt(MetaLevelsKept);
            }
            return found;
        }
    }

    /// <summary>The newest, unless it was a trial or was rolled back.</summary>
    private Materialization? Start(Materialization? newest, Materialization? other, DatasetEntry dataset) =>
        newest?.CanLeadTo(dataset.Reasoning) == true ? newest : other ?? present?.Newest(dataset.Id);

    private Materialization? Newest(int dataset)
    {
        lock (gate)
            return recent.GetValueOrDefault(dataset).Newest;
    }

    private void Drop(Materialization? full)
    {
        if (full is not null)
            derived.Drop(full.Serial);
    }
}
