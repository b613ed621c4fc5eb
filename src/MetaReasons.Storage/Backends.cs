using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Backend;
using MetaReasons.Storage.Postgres;
using MetaReasons.Storage.Sqlite;

namespace MetaReasons.Storage;

/// <summary>Picks the back end for an address. Npgsql is loaded only for that of a database.</summary>
internal static class Backends
{
    /// <summary>Makes an empty store and holds its write lock for the first commit.</summary>
    /// <param name="address">Null for a store in memory.</param>
    public static IStoreBackend Create(StoreAddress? address) =>
        address?.ConnectionString is { } database
            ? PostgresBackend.Create(database)
            : SqliteBackend.Create(address?.Path);

    public static IStoreBackend Open(StoreAddress address, bool readOnly, ProgressMonitor monitor) =>
        address.Path is { } path
            ? SqliteBackend.Open(path, readOnly, monitor)
            : PostgresBackend.Open(address.ConnectionString!, readOnly, monitor);

    /// <summary>Makes a new store with all that the source holds, or with its history up to a branch.</summary>
    public static void Copy(IStoreBackend source, StoreAddress target, Branch? branch, ProgressMonitor monitor)
    {
        var whole = (RecordBackend)source;
        if (target.Path is { } path)
        {
            SqliteBackend.Copy(whole, path, branch, monitor);
            return;
        }

        // What a database has once been sent stays in its log, so a branch is cut before it goes there.
        using var cut = branch is null ? null : SqliteBackend.BranchInMemory(whole, branch, monitor);
        PostgresBackend.Copy(cut ?? whole, target.ConnectionString!, monitor);
    }

    /// <inheritdoc cref="IStoreBackend.Path"/>
    public static string NameOf(StoreAddress address) =>
        address.Path ?? PostgresBackend.NameOf(address.ConnectionString!);
}
