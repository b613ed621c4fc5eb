using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Sqlite.Files;
using MetaReasons.Storage.Sqlite.Rows;

namespace MetaReasons.Storage.Sqlite;

/// <summary>Copies a store while others read and write it. The copy gets its name only when it is whole.</summary>
internal static class StoreCopier
{
    /// <param name="last">The last update to keep; null for all.</param>
    public static void Copy(Database source, string path, long? last, long epoch, ProgressMonitor monitor)
    {
        if (Path.Exists(path))
            throw new MrException(ErrorId.MrAlreadyExists, $"'{path}' exists already. Choose another path.");
        var partial = $"{path}.{Guid.NewGuid():N}.partial";
        StoreFile.Reserve(partial);
        try
        {
            monitor.Report("Copying the store");
            using (var separate = source.Path is null ? null : StoreFile.Open(source.Path))
                (separate ?? source).Interruptibly(monitor, database => database.Execute("VACUUM INTO ?", partial));
            using (var copy = new Database(partial))
                copy.Interruptibly(monitor, database => Finish(database, last, epoch));
            File.Move(partial, path, overwrite: false);
        }
        catch (MrException full) when (full.Id == ErrorId.MrLimitExceeded)
        {
            throw new MrException(
                full.Id,
                $"There is no room for the copy '{path}'. Free some space on its disk, or choose another.",
                full
            );
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static void Finish(Database copy, long? last, long epoch)
    {
        if (last is { } update)
        {
            if (copy.Scalar("SELECT number FROM epoch") != epoch)
                throw StoreErrors.Rewritten();
            copy.ExecuteScript("BEGIN");
            new HistoryRewriter(copy).CutAfter(update);
            copy.ExecuteScript("COMMIT; VACUUM");
        }

        // This write also syncs the file, which VACUUM INTO does not promise.
        copy.ExecuteScript("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_mode = WAL");
    }
}
