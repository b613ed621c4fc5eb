using System.Collections.Immutable;
using MetaReasons.State.Closures;

namespace MetaReasons.State.Snapshots;

/// <summary>
/// Reads the store as it was after an earlier update, and keeps the last few such states with what was worked out about
/// them.
/// </summary>
internal sealed class PastStates(Store store)
{
    private const int Kept = 4;

    private readonly Lock gate = new();
    private readonly List<Snapshot> recent = [];

    /// <summary>Returns the update if its state can be read, and throws if not.</summary>
    public long Existing(long update, long latest)
    {
        if (update <= latest && store.History.Has(update))
            return update;
        throw new MrException(
            ErrorId.MrNotFound,
            update > latest || update < 0
                ? $"There is no update {update}; the latest is {latest}. Run Get-MrUpdate to list them."
                : $"The state after update {update} has been merged or cleared from the history. "
                    + "Run Get-MrUpdate to list those that remain."
        );
    }

    public long UpdateAt(DateTimeOffset time, long latest) =>
        store.History.UpdateAt(time, latest)
        ?? throw new MrException(
            ErrorId.MrNotFound,
            $"The history does not reach back to {time:u}. Run Get-MrUpdate to see where it starts."
        );

    /// <summary>
    /// The whole store after <paramref name="update"/>. A dataset that has not changed since is shared with the
    /// present, closure and all.
    /// </summary>
    public Snapshot At(Snapshot present, long update)
    {
        // A version made inside a transaction names the state that it is building.
        if (update > present.UpdateNumber)
            return present;
        if (update == present.UpdateNumber && present.Edited.IsEmpty && present.Catalog.IsCommitted)
            return present;
        lock (gate)
        {
            var found = recent.Find(past => past.UpdateNumber == update && past.Epoch == present.Epoch)
                ?? store.Backend.Read(() => Read(present, update));
            recent.Remove(found);
            recent.Insert(0, found);
            if (recent.Count > Kept)
                recent.RemoveRange(Kept, recent.Count - Kept);
            return found;
        }
    }

    private Snapshot Read(Snapshot present, long update)
    {
        var stored = store.Backend.ReadAt(update, present.Stored);
        var unchanged = present.Contents.Where(now =>
            stored.Contents.GetValueOrDefault(now.Key)?.ChangedAt is { } then && then == now.Value.ChangedAt
        );
        var contents = stored.Contents.SetItems(unchanged);
        return new Snapshot(store, update, stored.Catalog, contents, store.LastKnown.TermCount)
        {
            Epoch = present.Epoch,
            Materializations = new Materializations(store.Derived, store.Materializations),
        };
    }
}
