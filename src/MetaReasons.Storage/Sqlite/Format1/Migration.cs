using System.Diagnostics;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Reading;
using MetaReasons.Storage.Records;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Format1;

/// <summary>
/// Brings a file of format 1 to today's format in one transaction, so that a kill leaves it wholly in one or the other.
/// It stays the same file, with its permissions and links.
/// </summary>
internal static class Migration
{
    private const string DropOldTables = """
        DROP TABLE updates; DROP TABLE epoch; DROP TABLE secret; DROP TABLE terms; DROP TABLE entries;
        DROP TABLE contents; DROP TABLE statements; DROP TABLE audit; DROP TABLE refreshes; DROP TABLE closures;
        DROP TABLE closure_blocks;
        """;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Migrates the file, and says so in a warning. One that cannot be written to now stays as it is, to be read only.
    /// </summary>
    public static void Run(Database file, ProgressMonitor monitor)
    {
        string? backup = null;
        try
        {
            BeginWrite(file, monitor);
            file.Commit(() => backup = Migrate(file, monitor));
        }
        catch (MrException failure) when (failure.Id != ErrorId.MrStoreFormat)
        {
            monitor.Warn(
                $"'{file.Path}' has format 1 and could not be migrated, so it can only be read. {failure.Message}"
            );
        }
        if (backup is not null && StoreFile.FormatOf(file) != 1)
            monitor.Warn(
                $"'{file.Path}' was migrated from format 1 to format {StoreFile.FormatVersion}, "
                    + $"which earlier versions of MetaReasons cannot open. The store as it was is kept in '{backup}'."
            );
    }

    private static void BeginWrite(Database file, ProgressMonitor monitor)
    {
        var waited = Stopwatch.StartNew();
        while (!file.TryBeginWrite())
        {
            if (waited.Elapsed > Patience)
                throw StoreErrors.Busy(file.Path);
            monitor.Report("Waiting for another writer");
            Thread.Sleep(10);
        }
    }

    /// <summary>Returns the path of the backup; null if another process has migrated the file meanwhile.</summary>
    private static string? Migrate(Database file, ProgressMonitor monitor)
    {
        if (StoreFile.FormatOf(file) != 1)
            return null;
        Convert(file, monitor);

        // Last, so that a failure leaves none. The copy is made through another connection, which sees the old tables.
        var backup = FreeBackupPath(file.ResolvedPath);
        StoreCopier.Copy(
            file.Path,
            backup,
            fill: copy => StoreCopier.CopyPages(file, copy, monitor),
            finish: _ => { },
            monitor
        );
        return backup;
    }

    /// <summary>Replaces the tables and verifies the new ones. Call it inside a write transaction.</summary>
    public static void Convert(Database file, ProgressMonitor monitor)
    {
        StoreFile.CheckPages(file, monitor);
        using var converted = Format1Converter.Convert(file, monitor);

        monitor.Report($"Migrating to format {StoreFile.FormatVersion}");
        file.Interruptibly(monitor, () => file.ExecuteScript(DropOldTables + StoreFile.LayoutScript));
        var tables = new RecordTables(file);
        foreach (var table in Enum.GetValues<Table>())
        {
            foreach (var row in new RecordTables(converted).Scan(table, long.MinValue))
                tables.Put(table, row.Id, row.Checksum, row.Body);
        }
        var records = new CheckedRecords(tables);
        (Head.Read(records) with { NeedsScrub = true }).Save(records);
        new StoreVerifier(tables, monitor).Verify();
    }

    private static string FreeBackupPath(string store) =>
        Enumerable
            .Range(1, int.MaxValue)
            .Select(number => number == 1 ? $"{store}.format-1.bak" : $"{store}.format-1.{number}.bak")
            .First(path => !Path.Exists(path));
}
