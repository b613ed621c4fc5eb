using MetaReasons.Engine;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Writing;

/// <summary>Turns what one commit writes into records.</summary>
internal sealed class StoreWriter : IStoreWriter
{
    private readonly StoreRecords records;
    private readonly RecordAppender appender;

    private StoreWriter(StoreRecords records)
    {
        this.records = records;
        appender = new RecordAppender(records, records.ReadHead());
    }

    /// <summary>Call it inside a write transaction of the database.</summary>
    public static void Write(StoreRecords records, Action<IStoreWriter> write)
    {
        var writer = new StoreWriter(records);
        write(writer);
        writer.appender.SaveHead();
    }

    public void SaveUpdate(
        ChangeSet changes,
        string author,
        string? account,
        string? comment,
        DateTimeOffset time,
        ProgressMonitor monitor
    )
    {
        var after = changes.After;
        if (after.UpdateNumber != appender.Head.Latest + 1 || after.Epoch != appender.Head.Epoch)
            throw new MrException(ErrorId.MrBusy, "Another writer got in while this one held the store. Try again.");

        records.Terms.Save(changes.TermsBefore, after.TermCount);
        foreach (var dataset in changes.RemovedDatasets)
            records.Closures.Remove(dataset);
        EntryRevision[] entries = [.. changes.Entries.Select(Save)];
        ContentRevision[] contents =
        [
            .. changes.Contents.Select(each =>
                appender.Add(each.Key, ContentSummary.Of(each.Value.After), Run.Of(each.Value), monitor)
            ),
        ];
        var info = new UpdateInfo(
            after.UpdateNumber,
            AfterLatest(time),
            author,
            comment,
            changes.Added,
            changes.Removed
        )
        {
            Account = account,
        };
        appender.Add(new UpdateRecord(info, Previous: -1, after.TermCount, after.Catalog.NextId, entries, contents));
    }

    public void SaveAudit(AuditEvent entry) => appender.Add(entry);

    public void SaveClosure(int dataset, ClosureStamp stamp, Closure closure) =>
        records.Closures.Save(dataset, stamp, closure);

    // The times are kept apart from the entries, so that a refresh that finds no change makes no update.
    public void SaveRefreshTime(int securityClass, DateTimeOffset time) =>
        appender.Head = appender.Head with { RefreshTimes = appender.Head.RefreshTimes.SetItem(securityClass, time) };

    public void Rewrite(Action<IHistoryRewriter> rewrite, ProgressMonitor monitor)
    {
        var draft = new HistoryDraft(records, appender, monitor);
        rewrite(new HistoryRewriter(draft));
        draft.Save();
    }

    private EntryRevision Save(EntryChange change) =>
        change.After is { } entry
            ? appender.Add(entry)
            : new EntryRevision(change.Before!.Id, EntryKind.Of(change.Before).Noun, Record: 0);

    private DateTimeOffset AfterLatest(DateTimeOffset time)
    {
        var latest = appender.Head.Latest;
        if (latest < 0)
            return time;
        var then = UpdateRecord.Read(latest, records.All.Get(Table.Updates, latest)).Info.Time;
        return time > then ? time : then.AddTicks(1);
    }
}
