using MetaReasons.State.Backend;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>Makes and opens store files, and holds their layout.</summary>
internal static class StoreFile
{
    public const int FormatVersion = 1;

    /// <summary>"MRDB".</summary>
    private const int ApplicationId = 0x4D524442;

    // A row is part of state N when born <= N and it had not died by N. Indexes on statements live in memory.
    private const string Layout = """
        CREATE TABLE updates (
            id INTEGER PRIMARY KEY, time INTEGER NOT NULL, author TEXT NOT NULL, comment TEXT,
            added INTEGER NOT NULL, removed INTEGER NOT NULL, term_count INTEGER NOT NULL, next_id INTEGER NOT NULL);
        CREATE TABLE epoch (number INTEGER NOT NULL, first INTEGER NOT NULL);
        INSERT INTO epoch VALUES (0, 0);
        CREATE TABLE secret (key BLOB NOT NULL);
        INSERT INTO secret VALUES (randomblob(32));
        CREATE TABLE terms (first INTEGER PRIMARY KEY, keys BLOB NOT NULL);
        CREATE TABLE entries (
            id INTEGER NOT NULL, born INTEGER NOT NULL, died INTEGER, kind TEXT NOT NULL, body TEXT NOT NULL,
            PRIMARY KEY (id, born)) WITHOUT ROWID;
        CREATE INDEX entries_by_life ON entries (died, born);
        CREATE TABLE contents (
            dataset INTEGER NOT NULL, born INTEGER NOT NULL, died INTEGER, asserted INTEGER NOT NULL, assertors TEXT NOT NULL, change BLOB,
            PRIMARY KEY (dataset, born)) WITHOUT ROWID;
        CREATE INDEX contents_by_life ON contents (died, born);
        CREATE TABLE statements (
            dataset INTEGER NOT NULL, owner INTEGER NOT NULL, trace INTEGER NOT NULL, p INTEGER NOT NULL, s INTEGER NOT NULL, o INTEGER NOT NULL,
            born INTEGER NOT NULL, died INTEGER,
            PRIMARY KEY (dataset, owner, trace, p, s, o, born)) WITHOUT ROWID;
        CREATE TABLE audit (time INTEGER NOT NULL, user TEXT NOT NULL, kind TEXT NOT NULL, target TEXT, message TEXT NOT NULL, at INTEGER);
        CREATE TABLE refreshes (class INTEGER PRIMARY KEY, time INTEGER NOT NULL);
        CREATE TABLE closures (dataset INTEGER PRIMARY KEY, stamp TEXT NOT NULL, blocks BLOB NOT NULL);
        CREATE TABLE closure_blocks (dataset INTEGER NOT NULL, hash INTEGER NOT NULL, data BLOB NOT NULL, PRIMARY KEY (dataset, hash));
        """;

    private const string Settings =
        "PRAGMA synchronous = FULL; PRAGMA secure_delete = FAST; PRAGMA trusted_schema = OFF; PRAGMA journal_size_limit = 16777216;";

    /// <summary>Makes a file and lays it out in a write transaction that is left open.</summary>
    public static Database Create(string? path)
    {
        if (path is not null)
            Reserve(path);
        return Prepared(path, database =>
            database.ExecuteScript(
                $"PRAGMA page_size = 8192; PRAGMA journal_mode = WAL; {Settings} BEGIN IMMEDIATE; "
                    + $"PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {FormatVersion}; {Layout}"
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
        return Prepared(path, database =>
        {
            if (database.Scalar("PRAGMA application_id") != ApplicationId)
                throw StoreErrors.NotAStore(path);
            if (database.Scalar("PRAGMA user_version") is var version and not FormatVersion)
                throw new MrException(
                    ErrorId.MrStoreFormat,
                    $"'{path}' has format {version}, and this version of MetaReasons reads format {FormatVersion}. Install a newer MetaReasons."
                );
            RequireWholePages(database);
            database.ExecuteScript(Settings);
        });
    }

    /// <summary>SQLite notices missing pages, but reads the missing end of the last one as zeros.</summary>
    private static void RequireWholePages(Database database)
    {
        // SQLite's name for the file has links resolved.
        var file = database.Query("PRAGMA database_list", row => row.Text(2))[0];
        var pageSize = database.Scalar("PRAGMA page_size");
        bool EndsInsidePage() => new FileInfo(file).Length % pageSize != 0;

        // A checkpoint that is under way, or was stopped, leaves part of a page too, but then the log has all of it.
        if (EndsInsidePage() && new FileInfo($"{file}-wal") is not { Exists: true, Length: > 0 } && EndsInsidePage())
            throw StoreErrors.Damaged(database.Path, "its last page is incomplete");
    }

    private static Database Prepared(string? path, Action<Database> prepare)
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
