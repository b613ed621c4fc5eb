using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>Recognizes the files of SQLite databases by their contents, whatever name or link leads to them.</summary>
internal static class DatabaseFiles
{
    private static readonly string[] Companions = ["-wal", "-shm", "-journal"];

    /// <summary>
    /// True for a database, and for the names that SQLite uses beside one. Any database counts, since a new store says
    /// that it is one only in its log.
    /// </summary>
    public static bool Includes(string path)
    {
        var target = FinalTarget(path);
        var owners = Companions
            .Where(ending => target.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            .Select(ending => target[..^ending.Length]);
        return owners.Append(target).Any(IsDatabase);
    }

    private static string FinalTarget(string path)
    {
        try
        {
            var named = new FileInfo(path);
            return named.LinkTarget is null
                ? named.FullName
                : named.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // The link leads nowhere, and the write will say so.
            return path;
        }
    }

    /// <summary>
    /// SQLite itself must look. If .NET opened and closed the file, the process would lose its locks on an open store.
    /// </summary>
    private static bool IsDatabase(string path)
    {
        if (new FileInfo(FinalTarget(path)) is not { Exists: true, Length: > 1 })
            return false;

        // An immutable database is read without locks, and nothing is made beside it.
        var escaped = path.Replace("%", "%25").Replace("?", "%3F").Replace("#", "%23");
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = $"file:{(escaped.StartsWith('/') ? "//" : "")}{escaped}?immutable=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        try
        {
            using var connection = new SqliteConnection(settings.ToString());
            using var command = new SqliteCommand("PRAGMA schema_version", connection);
            connection.Open();
            command.ExecuteScalar();
            return true;
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode == raw.SQLITE_CANTOPEN)
        {
            throw Errors.Denied(
                $"'{path}' cannot be read, so it may be a store, and is not replaced. "
                    + "Delete it, or choose another path."
            );
        }
        catch (SqliteException failure)
        {
            // Any other failure is that of a damaged database.
            return failure.SqliteErrorCode != raw.SQLITE_NOTADB;
        }
    }

    /// <summary>Deletes the -wal and -shm files of a database that is no longer at this path.</summary>
    public static void DeleteLog(string path)
    {
        try
        {
            File.Delete($"{path}-wal");
            File.Delete($"{path}-shm");
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            // SQLite meets them next, and its error names the cause.
        }
    }
}
