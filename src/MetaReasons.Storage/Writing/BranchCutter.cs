using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Layout;

namespace MetaReasons.Storage.Writing;

/// <summary>Makes a fresh copy of a store end at an earlier update.</summary>
internal static class BranchCutter
{
    public static void CutAfter(StoreRecords records, Branch branch, ProgressMonitor monitor)
    {
        var appender = new RecordAppender(records, records.ReadHead() with { NeedsScrub = false });
        if (appender.Head.Epoch != branch.Epoch)
            throw StoreErrors.Rewritten();
        var draft = new HistoryDraft(records, appender, monitor);
        new HistoryShortener(draft).CutAfter(branch.Last);
        draft.Save();
        appender.Add(branch.Origin);
        appender.SaveHead();
    }
}
