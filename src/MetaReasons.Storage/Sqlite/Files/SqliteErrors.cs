using MetaReasons.State.Backend;
using SQLitePCL;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>Puts the result codes of SQLite into an administrator's words.</summary>
internal static class SqliteErrors
{
    public static MrException For(int code, string detail, string? path) =>
        (code & 0xFF) switch
        {
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED or raw.SQLITE_PROTOCOL => StoreErrors.Busy(path),
            raw.SQLITE_NOTADB => StoreErrors.NotAStore(path),
            raw.SQLITE_FULL => new(
                ErrorId.MrLimitExceeded,
                $"The disk that holds {StoreErrors.Name(path)} is full, so nothing was written. "
                    + "Free some space and try again."
            ),
            raw.SQLITE_NOMEM or raw.SQLITE_TOOBIG => new(
                ErrorId.MrLimitExceeded,
                $"The change is too large for {StoreErrors.Name(path)} ({detail}). Make it in smaller parts."
            ),
            raw.SQLITE_READONLY => Errors.Denied(
                $"{StoreErrors.Name(path)} or its folder is read-only. "
                    + "Make them writable, with any -wal and -shm file beside the store, or work on a copy."
            ),
            raw.SQLITE_CANTOPEN or raw.SQLITE_PERM => Errors.Denied(
                $"{StoreErrors.Name(path)} cannot be opened. Check the permissions of the file and its folder."
            ),
            raw.SQLITE_IOERR => new(
                ErrorId.MrStoreFormat,
                $"The disk failed to read or write {StoreErrors.Name(path)} ({detail}). "
                    + "Check the disk, its free space and any quota."
            ),
            _ => StoreErrors.Damaged(path, detail),
        };

    /// <summary>True for what the library throws when a column does not hold what its table declares.</summary>
    public static bool IsBadValue(Exception cause) =>
        cause
            is InvalidOperationException
                or InvalidCastException
                or OverflowException
                or ArgumentException
                or FormatException;
}
