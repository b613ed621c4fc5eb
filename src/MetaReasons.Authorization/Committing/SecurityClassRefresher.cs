using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Committing;

/// <summary>Refreshes the security classes whose update period has passed, before a call relies on them.</summary>
internal static class SecurityClassRefresher
{
    /// <summary>
    /// The latest state with no class overdue. A refresh is saved if the write lock is free. If it is not, or the
    /// refresh fails, the class counts as having no period for this call: old members are never used, and a reader
    /// never waits.
    /// </summary>
    public static Snapshot Current(Store store, bool readOnly, ProgressMonitor monitor)
    {
        var snapshot = store.Current();
        if (Overdue(snapshot).Count == 0)
            return snapshot;
        try
        {
            using var transaction = readOnly ? null : store.TryBegin();
            if (transaction is not null)
                return Refresh(transaction, monitor);
        }
        catch (Exception failure) when (failure is MrException or OutOfMemoryException)
        {
            // A query that fails is reported by each rule that needs it.
        }
        return snapshot with
        {
            Catalog = Overdue(snapshot)
                .Aggregate(snapshot.Catalog, (catalog, type) => catalog.Put(type with { UpdatePeriod = null })),
        };
    }

    private static Snapshot Refresh(Transaction transaction, ProgressMonitor monitor)
    {
        foreach (var type in Overdue(transaction.State))
        {
            var state = transaction.State;
            var refreshed = new SecurityClasses(new Access(state, Actor.Owner, monitor)).Refreshed(type);
            transaction.State = state with { Catalog = state.Catalog.Put(refreshed) };
            transaction.Refreshed.Add(type.Id);
        }
        transaction.Comment = "Refreshed security classes";
        new WriteSession(transaction).Commit(Actor.Owner, Login.LocalAccount, monitor);
        return transaction.State;
    }

    /// <summary>
    /// The classes with a period that has passed, or that seems to start in the future because the clock was set back.
    /// </summary>
    public static List<SecurityClassEntry> Overdue(Snapshot snapshot)
    {
        var classes = snapshot.Catalog.SecurityClasses;
        if (classes.Count == 0 || classes.All(type => type.UpdatePeriod is null))
            return [];
        var times = snapshot.Store.Backend.ReadRefreshTimes();
        var now = snapshot.Store.Clock.GetUtcNow();
        bool IsOverdue(SecurityClassEntry type)
        {
            if (type.UpdatePeriod is not { } period)
                return false;
            var age = now - times.GetValueOrDefault(type.Id);
            return age >= period || age < TimeSpan.Zero;
        }
        return [.. classes.Where(IsOverdue)];
    }
}
