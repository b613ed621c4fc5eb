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
        var backend = SqliteBackend.Create(path);
        var store = new Store(backend);
        try
        {
            store.Initialize(seed, Actor.OwnerName, monitor);
            backend.Watch();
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

    public static Store Open(string path)
    {
        var backend = SqliteBackend.Open(path);
        var store = new Store(backend);
        try
        {
            store.Current();
            backend.Watch();
            return OpenStores.Add(store);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }
}
