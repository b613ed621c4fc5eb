using SQLitePCL;

namespace MetaReasons.Core.Storage;

/// <summary>Puts the faults of a store file into an administrator's words.</summary>
internal static class StorageErrors
{
    public static MrException For(int code, string detail, string? path) => (code & 0xFF) switch
    {
        raw.SQLITE_BUSY or raw.SQLITE_LOCKED or raw.SQLITE_PROTOCOL => Busy(path),
        raw.SQLITE_NOTADB => NotAStore(path),
        raw.SQLITE_FULL => new(ErrorId.MrLimitExceeded, $"The disk that holds {Name(path)} is full, so nothing was written. Free some space and try again."),
        raw.SQLITE_NOMEM or raw.SQLITE_TOOBIG => new(ErrorId.MrLimitExceeded, $"The change is too large for {Name(path)} ({detail}). Make it in smaller parts."),
        raw.SQLITE_READONLY => Errors.Denied($"{Name(path)} or its folder is read-only. Make them writable, with any -wal and -shm file beside the store, or work on a copy."),
        raw.SQLITE_CANTOPEN or raw.SQLITE_PERM => Errors.Denied($"{Name(path)} cannot be opened. Check the permissions of the file and its folder."),
        raw.SQLITE_IOERR => new(ErrorId.MrStoreFormat, $"The disk failed to read or write {Name(path)} ({detail}). Check the disk, its free space and any quota."),
        _ => Damaged(path, detail),
    };

    public static MrException Busy(string? path) =>
        new(ErrorId.MrBusy, $"Another writer has held {Name(path)} for too long. Try again when it has finished.");

    public static MrException Rewritten() => new(ErrorId.MrBusy, "The history was merged or cleared while this was being read. Try again.");

    public static MrException NotAStore(string? path) =>
        new(ErrorId.MrStoreFormat, $"{Name(path)} is not a MetaReasons store. Check the path, or make a store with New-MrStore.");

    public static MrException Damaged(string? path, string detail, Exception? cause = null) =>
        new(ErrorId.MrStoreFormat, $"{Name(path)} is damaged or cut off ({detail}). Restore it from a backup.", cause);

    public static MrException Closed() => new(ErrorId.MrNoStore, "The store has been disconnected. Run Connect-MrStore to open it again.");

    private static string Name(string? path) => path is null ? "The store in memory" : $"'{path}'";
}
