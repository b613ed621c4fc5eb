using MetaReasons.Engine;
using MetaReasons.State.Backend;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>Makes and opens store files.</summary>
internal static class StoreFile
{
    public const int FormatVersion = 2;
    public const string PageSizeScript = "PRAGMA page_size = 8192;";

    /// <summary>"MRDB".</summary>
    private const int ApplicationId = 0x4D524442;

    /// <summary>
    /// On macOS, only fullfsync makes the disk itself keep a commit. Deleted records are overwritten, so that damage
    /// cannot bring an old one back with its checksum intact.
    /// </summary>
    private const string Settings =
        "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA trusted_schema = OFF; "
        + "PRAGMA journal_size_limit = 16777216; PRAGMA fullfsync = ON;";

    public static string LayoutScript =>
        $"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {FormatVersion}; "
        + RecordTables.CreationScript;

    public static long FormatOf(Database database) => database.Scalar("PRAGMA user_version");

    /// <summary>Throws if SQLite finds a fault in its own pages.</summary>
    public static void CheckPages(Database database, ProgressMonitor monitor)
    {
        monitor.Report("Verifying the pages of the file");
        database.Interruptibly(monitor, () =>
        {
            if (database.Query("PRAGMA integrity_check(1)", row => row.GetString(0)) is [not "ok" and var fault, ..])
                throw StoreErrors.Damaged(database.Path, fault.ReplaceLineEndings(" "));
        });
    }

    /// <summary>Makes a file and lays it out in a write transaction that is left open.</summary>
    public static Database Create(string? path)
    {
        if (path is not null)
        {
            Reserve(path);
            DatabaseFiles.DeleteLog(path);
        }
        return OpenAndPrepare(path, database =>
            database.ExecuteScript(
                $"{PageSizeScript} PRAGMA journal_mode = WAL; {Settings} BEGIN IMMEDIATE; "
                    + LayoutScript
                    + FileMarks.ScriptForNew()
            )
        );
    }

    public static Database Open(string path)
    {
        if (!File.Exists(path))
            throw new MrException(
                ErrorId.MrNotFound,
                $"There is no store file at '{path}'. Check the path, or make one with New-MrStore."
            );
        return OpenAndPrepare(path, database =>
        {
            RequireItsOwnLog(database);
            if (database.Scalar("PRAGMA application_id") != ApplicationId)
                throw StoreErrors.NotAStore(path);
            var version = FormatOf(database);
            if (version is < 1 or > FormatVersion)
                throw new MrException(
                    ErrorId.MrStoreFormat,
                    $"'{path}' has format {version}, "
                        + $"and this version of MetaReasons reads formats up to {FormatVersion}. "
                        + "Install a newer MetaReasons."
                );
            RequireWholePages(database);
            database.ExecuteScript(Settings);
        });
    }

    /// <summary>Call it before the first read, which applies the log.</summary>
    private static void RequireItsOwnLog(Database database)
    {
        var path = database.ResolvedPath;
        if (!SpinWait.SpinUntil(() => LastingLocks.IsUsedWithItsLog(path), TimeSpan.FromSeconds(5)))
            throw new MrException(
                ErrorId.MrBusy,
                $"'{database.Path}' is open under another name, or its files were moved, replaced or deleted while "
                    + "it was open. Disconnect every process that has it open, and try again."
            );
    }

    /// <summary>SQLite notices missing pages, but reads the missing end of the last one as zeros.</summary>
    private static void RequireWholePages(Database database)
    {
        var file = database.ResolvedPath;
        var pageSize = database.Scalar("PRAGMA page_size");
        bool EndsInsidePage() => new FileInfo(file).Length % pageSize != 0;

        bool HasLog() => new FileInfo($"{file}-wal") is { Exists: true, Length: > 0 };

        // A checkpoint that is under way, or was stopped, leaves part of a page too, but then the log has all of it.
        // The second look is for a checkpoint that has finished in between.
        if (EndsInsidePage() && !HasLog() && EndsInsidePage())
            throw StoreErrors.Damaged(database.Path, "its last page is incomplete");
    }

    private static Database OpenAndPrepare(string? path, Action<Database> prepare)
    {
        var database = new Database(path);
        try
        {
            prepare(database);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    /// <summary>Makes an empty file that only its owner can read.</summary>
    public static void Reserve(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        try
        {
            File.Open(path, options).Dispose();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw cause switch
            {
                _ when Path.Exists(path) => new MrException(
                    ErrorId.MrAlreadyExists,
                    $"'{path}' exists already. Open it with Connect-MrStore, or choose another path.",
                    cause
                ),
                DirectoryNotFoundException => new MrException(
                    ErrorId.MrNotFound,
                    $"The folder of '{path}' does not exist. Create it first.",
                    cause
                ),
                _ => new MrException(
                    ErrorId.MrAccessDenied,
                    $"'{path}' cannot be created ({cause.Message}). Choose a folder that you can write to.",
                    cause
                ),
            };
        }
    }
}
