namespace MetaReasons.Core.State;

/// <summary>
/// Hands later snapshots the materializations of earlier ones, where the inputs are still the same. A dataset keeps
/// its last two, so that a change that is tried and dropped does not cost the committed one.
/// </summary>
internal sealed class Materializations(DerivedCache derived)
{
    private readonly Lock gate = new();
    private readonly Dictionary<int, (Materialization Newest, Materialization? Other)> recent = [];

    public Materialization For(Snapshot snapshot, DatasetEntry dataset)
    {
        (int, Content)[] inputs = [.. snapshot.SourcesOf(dataset).Prepend(dataset).Select(each => (each.Id, snapshot.ContentOf(each)))];
        lock (gate)
        {
            var (newest, other) = recent.GetValueOrDefault(dataset.Id);
            if (newest?.IsFor(dataset.Reasoning, inputs) == true)
                return newest;
            var found = other?.IsFor(dataset.Reasoning, inputs) == true ? other : new Materialization(snapshot, dataset, inputs);
            var (kept, dropped) = found == other ? (newest, null) : newest?.Stamp is null ? (other, newest) : (newest, other);
            recent[dataset.Id] = (found, kept);
            Drop(dropped);
            return found;
        }
    }

    public void Forget(int dataset)
    {
        lock (gate)
        {
            recent.Remove(dataset, out var gone);
            Drop(gone.Newest);
            Drop(gone.Other);
        }
    }

    private void Drop(Materialization? full)
    {
        if (full is not null)
            derived.Drop(full.Serial);
    }
}
