using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine;

namespace MetaReasons.Core.Storage;

/// <summary>
/// The store's write lock, and the state that its holder is building. That state lives in memory only, and
/// <see cref="Commit"/> writes how it differs from the last one; disposing without a commit is the rollback.
/// </summary>
internal sealed class Transaction(Store store, Snapshot start) : IDisposable
{
    private Snapshot before = start;
    private (Actor By, string What, Action<HistoryRewriter> Run)? rewrite;
    private readonly HashSet<Exception> reported = [];
    private bool ended;

    public Snapshot State
    {
        get => ended ? throw Errors.Invalid("The transaction has ended. Use the store itself, not the one that its block was given.") : field;
        set;
    } = start;

    public string? Comment { get; set; }

    /// <summary>The closures to save with the commit.</summary>
    public List<Materialization> ToSave { get; } = [];

    /// <summary>The security classes whose update period starts anew with the commit.</summary>
    public HashSet<int> Refreshed { get; } = [];

    /// <summary>Who made the latest change to each entry, where calls in one transaction act as different users.</summary>
    public Dictionary<int, Actor> Editors { get; } = [];

    /// <summary>Whether several calls share it.</summary>
    public bool IsShared { get; set; }

    /// <summary>Whether it only tries a change out, so that not even a refusal in it is recorded.</summary>
    public bool IsTrial { get; set; }

    /// <summary>Whether anything has been changed so far.</summary>
    public bool HasChanges => Differences(new ProgressMonitor()) is var (entries, contents) && entries.Count + contents.Count > 0;

    /// <summary>True the first time for a refusal, which passes through every call that encloses the one refused.</summary>
    public bool IsFirstReportOf(Exception refusal) => reported.Add(refusal.GetBaseException());

    /// <summary>Makes the commit a rewrite of the history in place of an update.</summary>
    public void Rewrite(Actor by, string what, Action<HistoryRewriter> run) => rewrite = IsShared || rewrite is not null
        ? throw new MrException(ErrorId.MrUnsupported, "History cannot be rewritten as part of a larger update. Do it by itself, outside any transaction.")
        : (by, what, run);

    /// <summary>Goes back to an earlier state of this transaction, forgetting the terms that were added since.</summary>
    public void RollBackTo(Snapshot earlier)
    {
        State = earlier;
        store.Terms.Truncate(earlier.TermCount);
    }

    /// <summary>Writes the changes as one update; when there are none, there is no update.</summary>
    public void Commit(Actor author, ProgressMonitor monitor)
    {
        if (rewrite is var (by, what, run))
        {
            store.Database.Commit(
                write: () => store.Database.Interruptibly(monitor, database =>
                {
                    run(new HistoryRewriter(database));
                    store.Audit.Save(new AuditEvent(store.Clock.GetUtcNow(), by.Name, AuditKind.HistoryChange, Target: null, by.Signed(what), Update: null));
                }),
                committed: () => before = State = store.Current());
            return;
        }
        var (entries, contents) = Differences(monitor);
        var after = entries.Count == 0 && contents.Count == 0 ? before : new Snapshot(
            store,
            before.UpdateNumber + 1,
            State.Catalog.Advance([], [], State.Catalog.NextId),
            before.Contents.SetItems(contents.Select(edit => KeyValuePair.Create(edit.Key, edit.Value.After))),
            State.TermCount)
        {
            Epoch = before.Epoch,
        };

        monitor.Report("Saving");
        store.Database.Commit(
            write: () =>
            {
                if (after != before)
                    SaveUpdate(after, entries, contents, author, monitor);
                SaveClosures(after, monitor);
                foreach (var securityClass in Refreshed)
                    store.Refreshes.Save(securityClass, store.Clock.GetUtcNow());
                monitor.ThrowIfCancelled();
            },
            committed: () =>
            {
                before = State = after;
                store.Publish(after);
            });
    }

    public void Dispose()
    {
        if (ended)
            return;
        ended = true;
        RollBackTo(before);
        store.EndWrite();
    }

    private (List<EntryChange> Entries, Dictionary<int, ContentChange> Contents) Differences(ProgressMonitor monitor) => (
        [.. State.Catalog.ChangesSince(before.Catalog).Where(EntryRows.Differs)],
        State.Edited
            .Select(id => (Dataset: id, Change: new ContentChange(before.Contents.GetValueOrDefault(id, Content.Empty), State.Contents[id], monitor)))
            .Where(edit => edit.Change.ByAssertor.Count > 0)
            .ToDictionary());

    private void SaveUpdate(Snapshot after, List<EntryChange> entries, Dictionary<int, ContentChange> contents, Actor author, ProgressMonitor monitor)
    {
        void Audit(AuditKind kind, int id, (string Target, string Message) line)
        {
            var editor = Editors.GetValueOrDefault(id, author);
            store.Audit.Save(new AuditEvent(store.Clock.GetUtcNow(), editor.Name, kind, line.Target, editor.Signed(line.Message), after.UpdateNumber));
        }

        store.Terms.Save(before.TermCount, after.TermCount);
        foreach (var change in entries)
        {
            store.Entries.Save(change, after.UpdateNumber);
            var entry = (change.After ?? change.Before)!;
            if (after.UpdateNumber > 0 && ChangeDescriber.Describe(change, before.Catalog, after.Catalog) is { } line)
                Audit(entry is AxiomsEntry ? AuditKind.MetaChange : AuditKind.SecurityChange, entry.Id, line);
            if (change is not { Before: DatasetEntry removed, After: null })
                continue;
            store.Closures.Remove(removed.Id);
            store.Materializations.Forget(removed.Id);
        }
        foreach (var (dataset, change) in contents)
        {
            store.Statements.Save(dataset, change, after.UpdateNumber, monitor);
            change.After.ChangedAt = after.UpdateNumber;
            foreach (var line in dataset == DatasetEntry.MetaId ? ChangeDescriber.Describe(change, after) : [])
                Audit(AuditKind.MetaChange, dataset, line);
        }
        store.Database.Execute(
            "INSERT INTO updates VALUES (?, max(?, coalesce((SELECT time FROM updates ORDER BY id DESC LIMIT 1), 0) + 1), ?, ?, ?, ?, ?, ?)",
            after.UpdateNumber, store.Clock.GetUtcNow(), author.Name, Comment, contents.Where(edit => !after.Catalog.Of<CitationEntry>().Has(edit.Key)).Sum(edit => edit.Value.Added.Count),
            contents.Values.Sum(change => change.Removed.Count), after.TermCount, after.Catalog.NextId);
    }

    private void SaveClosures(Snapshot after, ProgressMonitor monitor)
    {
        foreach (var full in ToSave.Distinct())
        {
            if (after.Catalog.Datasets.Find(full.DatasetId) is { } dataset && full.Stamp is { } stamp && after.Full(dataset).Stamp == stamp)
                store.Closures.Save(full.DatasetId, stamp, full.Closure(monitor));
        }
    }
}
