using MetaReasons.Authorization.Actors;
using MetaReasons.Authorization.Writing;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Authorization.Committing;

/// <summary>
/// The one path to a commit. Every call that writes is run here, alone or with others in a transaction, and nothing is
/// saved before <see cref="WriteGuard.Close"/> has made every check from the write's first state to its last.
/// </summary>
internal sealed class WriteSession(Transaction transaction) : IDisposable
{
    /// <summary>Who first changed each entry, since the calls of a transaction may act as different users.</summary>
    private readonly Dictionary<int, Actor> editors = [];
    private readonly HashSet<Exception> reported = [];
    private (Actor By, string What, Action<IHistoryRewriter> Run)? rewrite;

    public Transaction Transaction => transaction;

    /// <summary>True if several calls share it.</summary>
    public bool IsShared { get; set; }

    /// <summary>True if it only tries a change out, so that not even a refusal in it is recorded.</summary>
    public bool IsTrial { get; set; }

    /// <summary>
    /// The state that a reader inside the transaction gets. A user's read ends another's write, since they must not see
    /// what is about to be refused.
    /// </summary>
    public Snapshot StateFor(Actor reader, ProgressMonitor monitor)
    {
        if (!reader.IsAdmin && OpenWrite.In(transaction.State)?.IsBy(reader) == false)
            transaction.State = WriteGuard.Open(transaction.State, reader, monitor);
        return transaction.State;
    }

    /// <summary>
    /// The state so far. A user or grant that has expired since the last call no longer counts in it.
    /// </summary>
    public Snapshot CatchUpWithClock() => transaction.State = transaction.State.InForce();

    /// <summary>Notes who is to be named on the audit trail for what has changed since an earlier state.</summary>
    public void Attribute(Snapshot earlier, Actor actor)
    {
        var state = transaction.State;
        foreach (var entry in state.Catalog.TouchedSince(earlier.Catalog))
            editors.TryAdd(entry.Id, actor);
        if (state.ContentOf(state.Catalog.Meta) != earlier.ContentOf(earlier.Catalog.Meta))
            editors.TryAdd(DatasetEntry.MetaId, actor);
    }

    /// <summary>
    /// True the first time for a refusal, which passes through every call that encloses the one refused.
    /// </summary>
    public bool IsFirstReportOf(Exception refusal) => reported.Add(refusal.GetBaseException());

    /// <summary>Makes the commit a rewrite of the history in place of an update.</summary>
    public void Rewrite(Actor by, string what, Action<IHistoryRewriter> run)
    {
        RequireOwnUpdate();
        rewrite = (by, what, run);
    }

    /// <summary>Throws unless the history can be rewritten here.</summary>
    public void RequireOwnUpdate()
    {
        if (IsShared || rewrite is not null)
            throw new MrException(
                ErrorId.MrUnsupported,
                "History cannot be rewritten as part of a larger update. Do it by itself, outside any transaction."
            );
    }

    /// <param name="account">The account of the operating system, or the address of a client.</param>
    public void Commit(Actor author, string? account, ProgressMonitor monitor)
    {
        transaction.State = WriteGuard.Close(transaction.State, monitor);
        var clock = transaction.State.Store.Clock;
        if (rewrite is var (by, what, run))
        {
            var line = new AuditEvent(
                clock.GetUtcNow(),
                by.Name,
                AuditKind.HistoryChange,
                Target: null,
                by.WithImpersonator(what),
                Update: null
            )
            {
                Account = account,
            };
            transaction.CommitRewrite(run, line, monitor);
            return;
        }

        var changes = transaction.Changes(monitor);
        var audit =
            from line in ChangeDescriber.Describe(changes, transaction.Before.Catalog, transaction.State)
            let editor = editors.GetValueOrDefault(line.Entry, author)
            select new AuditEvent(
                clock.GetUtcNow(),
                editor.Name,
                line.Kind,
                line.Target,
                editor.WithImpersonator(line.Message),
                changes.After.UpdateNumber
            )
            {
                Account = account,
                TargetId = line.Entry,
            };
        transaction.Account = account;
        transaction.Commit(changes, author.Name, [.. audit], monitor);
    }

    public void Dispose() => transaction.Dispose();
}
