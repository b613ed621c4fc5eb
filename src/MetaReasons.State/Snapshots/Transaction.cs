using System.Collections.Immutable;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.State.Closures;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Snapshots;

/// <summary>
/// The store's write lock, and the state that its holder is building. That state lives in memory only, and
/// <see cref="Commit"/> saves how it differs from the last one. Disposing without a commit is the rollback.
/// </summary>
internal sealed class Transaction(Store store, Snapshot start) : IDisposable
{
    private bool ended;

    /// <summary>The last committed state.</summary>
    public Snapshot Before { get; private set; } = start;

    public Snapshot State
    {
        get
        {
            if (ended)
                throw Errors.Invalid(
                    "The transaction has ended. Use the store itself, not the one that its block was given."
                );
            return field;
        }
        set;
    } = start;

    public string? Comment { get; set; }

    /// <summary>Where the author acts from.</summary>
    public string? Account { get; set; }

    /// <summary>The closures to save with the commit.</summary>
    public List<Materialization> ToSave { get; } = [];

    /// <summary>The security classes whose update period starts anew with the commit.</summary>
    public HashSet<int> Refreshed { get; } = [];

    public bool HasChanges => !Changes(new ProgressMonitor()).IsEmpty;

    /// <summary>
    /// Goes back to an earlier state of this transaction, forgetting the terms that were added since.
    /// </summary>
    public void RollBackTo(Snapshot earlier)
    {
        State = earlier;
        store.Backend.Terms.Truncate(earlier.TermCount);
    }

    /// <summary>How the state so far differs from the last committed one.</summary>
    public ChangeSet Changes(ProgressMonitor monitor)
    {
        ContentChange ChangeOf(int id) =>
            new(Before.Contents.GetValueOrDefault(id, Content.Empty), State.Contents[id], monitor);

        List<EntryChange> entries = [.. State.Catalog.ChangesSince(Before.Catalog).Where(EntryJson.Differs)];
        var contents = State
            .Edited.Select(id => (Id: id, Change: ChangeOf(id)))
            .Where(each => each.Change.ByAssertor.Count > 0)
            .ToDictionary();
        var after = new StoredState(
            Before.UpdateNumber + 1,
            Before.Epoch,
            State.Catalog.Advance([], [], State.Catalog.NextId),
            Before.Contents.SetItems(contents.Select(each => KeyValuePair.Create(each.Key, each.Value.After))),
            State.TermCount
        );
        return new ChangeSet(after, Before.TermCount, entries, contents);
    }

    /// <summary>
    /// Saves the changes as one update, with their lines of the audit trail. When there are none, there is no update.
    /// </summary>
    public void Commit(ChangeSet changes, string author, IReadOnlyList<AuditEvent> audit, ProgressMonitor monitor)
    {
        if (State.Write is not null)
            throw new InvalidOperationException("A write cannot be committed before it has been judged.");

        var after = changes.IsEmpty ? Before : Snapshot.Of(store, changes.After);
        monitor.Report("Saving");
        store.Backend.Commit(
            writer =>
            {
                if (!changes.IsEmpty)
                    SaveUpdate(writer, changes, author, monitor);
                foreach (var entry in audit)
                    writer.SaveAudit(entry);
                SaveClosures(writer, after, monitor);
                foreach (var securityClass in Refreshed)
                    writer.SaveRefreshTime(securityClass, store.Clock.GetUtcNow());
                monitor.ThrowIfCancelled();
            },
            committed: () =>
            {
                Before = State = after;
                store.Publish(after);
            }
        );
    }

    /// <summary>Commits a rewrite of the history in place of an update.</summary>
    public void CommitRewrite(Action<IHistoryRewriter> rewrite, AuditEvent audit, ProgressMonitor monitor) =>
        store.Backend.Commit(
            writer =>
            {
                writer.Rewrite(rewrite, monitor);
                writer.SaveAudit(audit);
            },
            committed: () => CatchUpAfterRewrite(monitor)
        );

    public void Dispose()
    {
        if (ended)
            return;
        ended = true;
        RollBackTo(Before);
        store.EndWrite();
    }

    /// <summary>The rewrite is made, so an error that asks to try again would be wrong.</summary>
    private void CatchUpAfterRewrite(ProgressMonitor monitor)
    {
        try
        {
            Before = State = store.Current();
        }
        catch (MrException failure) when (failure.Id == ErrorId.MrBusy)
        {
            monitor.Warn(
                "The history was changed, and then the database was lost. "
                    + "Connect again when it is back, which finishes an erasure."
            );
        }
    }

    private void SaveUpdate(IStoreWriter writer, ChangeSet changes, string author, ProgressMonitor monitor)
    {
        writer.SaveUpdate(changes, author, Account, Comment, store.Clock.GetUtcNow(), monitor);
        foreach (var dataset in changes.RemovedDatasets)
            store.Materializations.Forget(dataset);
        foreach (var change in changes.Contents.Values)
            change.After.ChangedAt = changes.After.UpdateNumber;
    }

    private void SaveClosures(IStoreWriter writer, Snapshot after, ProgressMonitor monitor)
    {
        foreach (var full in ToSave.Distinct())
        {
            var dataset = after.Catalog.Datasets.Find(full.DatasetId);
            if (dataset is not null && full.Stamp is { } stamp && after.Full(dataset).Stamp == stamp)
                writer.SaveClosure(full.DatasetId, stamp, full.Closure(monitor));
        }
    }
}
