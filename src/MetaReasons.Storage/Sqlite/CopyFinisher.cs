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
    /// <param name="last">The last update to keep; null for all.</param>
    /// <param name="epoch">The epoch in which that update was looked up.</param>
    public static void Finish(Database copy, long? last, long epoch, ProgressMonitor monitor)
    {
        var isOld = StoreFile.FormatOf(copy) == 1;
        var tables = new RecordTables(copy);
        if (last is { } update)
        {
            copy.ExecuteScript("BEGIN");
            copy.Commit(() =>
            {
                if (isOld)
                    Migration.Convert(copy, monitor);
                CutAfter(new StoreRecords(tables), update, epoch, monitor);
            });
            copy.ExecuteScript("VACUUM");
        }
        if (!isOld || last is not null)
            new StoreVerifier(tables, monitor).Verify();
    }

    private static void CutAfter(StoreRecords records, long last, long epoch, ProgressMonitor monitor)
    {
        var appender = new RecordAppender(records, records.ReadHead() with { NeedsScrub = false });
        if (appender.Head.Epoch != epoch)
            throw StoreErrors.Rewritten();
        var draft = new HistoryDraft(records, appender, monitor);
        new HistoryShortener(draft).CutAfter(last);
        draft.Save();
        appender.SaveHead();
    }
}
