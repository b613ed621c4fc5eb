using MetaReasons.Authorization.Actors;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.State.Snapshots;
using MetaReasons.Storage;
using MetaReasons.Storage.Sqlite;

namespace MetaReasons.Connections;

/// <summary>Makes and opens stores.</summary>
internal static class Stores
{
    /// <summary>Makes a store. It never overwrites one, and a failure leaves none behind.</summary>
    /// <param name="address">Null for a store in memory.</param>
    public static Store Create(StoreAddress? address, string? ownNamespace, ProgressMonitor monitor)
    {
        var seed = Seed.For(ownNamespace);
        if (address?.Path is not null)
            OpenStores.CloseMoved();
        var store = new Store(Backends.Create(address));
        try
        {
            store.Initialize(seed, Actor.OwnerName, monitor);
            (store.Backend as SqliteBackend)?.Database.HoldLocks();
            return OpenStores.Add(store);
        }
        catch
        {
            store.Dispose();
            if (address?.Path is { } path)
                File.Delete(path);
            throw;
        }
    }

    /// <summary>Opens a store. Unless it is only to be read, this migrates it and finishes an erasure.</summary>
    public static Store Open(StoreAddress address, bool readOnly, ProgressMonitor monitor)
    {
        OpenStores.CloseMoved();
        var store = new Store(Backends.Open(address, readOnly, monitor));
        try
        {
            store.Current();
            if (!readOnly && !store.Backend.IsReadOnly)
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
