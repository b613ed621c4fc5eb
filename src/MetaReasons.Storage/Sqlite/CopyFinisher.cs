using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Reading;
using MetaReasons.Storage.Sqlite.Files;
using MetaReasons.Storage.Sqlite.Format1;
using MetaReasons.Storage.Writing;

namespace MetaReasons.Storage.Sqlite;

/// <summary>Makes a fresh copy of a store's file into a backup or a branch.</summary>
internal static class CopyFinisher
{
    /// <summary>
    /// Verifies the copy, so that no damaged store is taken for a backup. One of format 1 stays so, unless it is cut.
    /// </summary>
    public static void Finish(Database copy, Branch? branch, ProgressMonitor monitor)
    {
        var isOld = StoreFile.FormatOf(copy) == 1;
        var tables = new RecordTables(copy);
        if (branch is not null)
        {
            copy.ExecuteScript("BEGIN");
            copy.Commit(() =>
            {
                if (isOld)
                    Migration.Convert(copy, monitor);
                BranchCutter.CutAfter(new StoreRecords(tables), branch, monitor);
            });
            copy.ExecuteScript("VACUUM");
        }
        if (!isOld || branch is not null)
            new StoreVerifier(tables, monitor).Verify();
    }
}
