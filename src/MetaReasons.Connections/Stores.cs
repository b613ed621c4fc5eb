using MetaReasons.Authorization.Actors;
using MetaReasons.Engine;
using MetaReasons.State.Snapshots;
using MetaReasons.Storage.Sqlite;

namespace MetaReasons.Connections;

/// <summary>Makes and opens stores, and picks their back end.</summary>
internal static class Stores
{
    /// <summary>Makes a store. It never overwrites a file, and a failure leaves none behind.</summary>
    /// <param name="path">A full path, or null for a store in memory.</param>
    public static Store Create(string? path, string? ownNamespace, ProgressMonitor monitor)
    {
        var seed = Seed.For(ownNamespace);
        if (path is not null)
            OpenStores.CloseMoved();
        var backend = SqliteBackend.Create(path);
        var store = new Store(backend);
        try
        {
            store.Initialize(seed, Actor.OwnerName, monitor);
            backend.Database.HoldLocks();
            return OpenStores.Add(store);
        }
        catch
        {
            store.Dispose();
            if (path is not null)
                File.Delete(path);
            throw;
        }
    }

    /// <summary>Opens a store. Unless it is only to be read, this migrates it and finishes an erasure.</summary>
    public static Store Open(string path, bool readOnly, ProgressMonitor monitor)
    {
        OpenStores.CloseMoved();
        var store = new Store(SqliteBackend.Open(path, readOnly, monitor));
        try
        {
            store.Current();
            if (!readOnly)
                store.Scrub(monitor);
            return OpenStores.Add(store);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }
}
