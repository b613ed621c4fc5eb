using MetaReasons.Authorization.Actors;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.State.Snapshots;
using MetaReasons.Storage;

namespace MetaReasons.Connections;

/// <summary>
/// Copies a past state to a new store, and says so on the audit trails of both. Neither gets an update.
/// </summary>
internal static class Branching
{
    public static void Branch(
        Store store,
        Snapshot present,
        Moment at,
        StoreAddress target,
        bool isReadOnly,
        ProgressMonitor monitor
    )
    {
        var last = at.Resolve(present);
        var versions = present
            .Catalog.Versions.Where(version => version.Update == last)
            .Select(version => version.Name)
            .ToList();
        var state = versions.Count == 0 ? $"update {last}" : $"update {last} (version {Errors.List(versions)})";
        var source = store.Path is null ? "a store in memory" : $"'{store.Path}'";
        var origin = new AuditEvent(
            store.Clock.GetUtcNow(),
            Actor.OwnerName,
            AuditKind.Branch,
            store.Path,
            $"This store was branched from {state} of {source}.",
            Update: null
        )
        {
            Account = Login.LocalAccount,
        };

        Backends.Copy(store.Backend, target, new Branch(last, present.Epoch, origin), monitor);
        if (isReadOnly)
            monitor.Warn("The store was opened with -ReadOnly, so only the branch records where it came from.");
        else
            store.Record(
                Actor.OwnerName,
                Login.LocalAccount,
                AuditKind.Branch,
                $"Branched {state} to '{Backends.NameOf(target)}'."
            );
    }
}
