using MetaReasons.Engine;
using MetaReasons.State.Backend;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>Copies a store while others read and write it. The copy gets its name only when it is whole.</summary>
internal static class StoreCopier
{
    /// <param name="source">What messages call the original.</param>
    /// <param name="fill">Writes the copy into the empty file that it is given.</param>
    /// <param name="finish">Checks or changes the copy before it gets its name.</param>
    public static void Copy(
        string? source,
        string path,
        Action<string> fill,
        Action<Database> finish,
        ProgressMonitor monitor
    )
    {
        if (Path.Exists(path))
            throw new MrException(ErrorId.MrAlreadyExists, $"'{path}' exists already. Choose another path.");
        if (new FileInfo($"{path}-wal") is { Exists: true, Length: > 0 })
            throw new MrException(
                ErrorId.MrAlreadyExists,
                $"'{path}-wal' is the log of an earlier store, and would spoil the copy. "
                    + "Move it, or choose another path."
            );
        var partial = $"{path}.{Guid.NewGuid():N}.partial";
        StoreFile.Reserve(partial);
        try
        {
            monitor.Report("Copying the store");
            fill(partial);
            using (var copy = new Database(partial))
            {
                copy.Interruptibly(monitor, () => finish(copy));

                copy.ExecuteScript(FileMarks.ScriptForNew());
                // This write also syncs the file, which VACUUM INTO does not promise.
                copy.ExecuteScript("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_mode = WAL");
            }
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
        catch (MrException damage) when (damage.Id == ErrorId.MrStoreFormat)
        {
            throw StoreErrors.InSource(damage, partial, source);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    public static void CopyPages(Database source, string file, ProgressMonitor monitor)
    {
        using var separate = source.Path is null ? null : StoreFile.Open(source.ResolvedPath);
        var reader = separate ?? source;
        reader.Interruptibly(monitor, () => reader.Execute("VACUUM INTO ?1", file));
    }
}
