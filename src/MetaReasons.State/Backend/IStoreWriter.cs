using MetaReasons.Engine;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Backend;

/// <summary>What one update changes.</summary>
/// <param name="TermsBefore">How many terms the store had before it.</param>
/// <param name="Contents">The changes of statements, by the id of their dataset or citation.</param>
internal sealed record ChangeSet(
    StoredState After,
    int TermsBefore,
    IReadOnlyList<EntryChange> Entries,
    IReadOnlyDictionary<int, ContentChange> Contents
)
{
    public bool IsEmpty => Entries.Count == 0 && Contents.Count == 0;

    /// <summary>How many statements the datasets gain. Those that a citation keeps do not count.</summary>
    public long Added =>
        Contents.Where(each => !After.Catalog.Of<CitationEntry>().Has(each.Key)).Sum(each => each.Value.Added.Count);

    public long Removed => Contents.Values.Sum(change => change.Removed.Count);

    public IEnumerable<int> RemovedDatasets =>
        Entries.Where(change => change is { Before: DatasetEntry, After: null }).Select(change => change.Before!.Id);
}

/// <summary>What a back end can write in one commit.</summary>
internal interface IStoreWriter
{
    /// <param name="time">The back end moves it on, if need be, to just after that of the update before.</param>
    void SaveUpdate(
        ChangeSet changes,
        string author,
        string? account,
        string? comment,
        DateTimeOffset time,
        ProgressMonitor monitor
    );

    void SaveAudit(AuditEvent entry);

    void SaveClosure(int dataset, ClosureStamp stamp, Closure closure);

    void SaveRefreshTime(int securityClass, DateTimeOffset time);

    /// <summary>Rewrites the history. Cancelling the monitor stops it at once.</summary>
    void Rewrite(Action<IHistoryRewriter> rewrite, ProgressMonitor monitor);
}
