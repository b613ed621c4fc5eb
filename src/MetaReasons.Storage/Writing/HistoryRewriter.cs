using MetaReasons.Engine.Graphs;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;

namespace MetaReasons.Storage.Writing;

/// <summary>The ways in which a feature may rewrite a <see cref="HistoryDraft"/>.</summary>
internal sealed class HistoryRewriter(HistoryDraft draft) : IHistoryRewriter
{
    private readonly HistoryShortener shortener = new(draft);

    /// <summary>The index for questions about entries, until the draft changes.</summary>
    private Journal? journal;

    private Journal Journal => journal ??= draft.ToJournal();

    public void Merge(long from, long to, string author, string? comment) =>
        Change(() => shortener.Merge(from, to, author, comment));

    public void Clear(long first, bool renumber) =>
        Change(renumber ? () => shortener.Renumber(first) : () => shortener.Clear(first));

    public bool HasEntry(int id) => Journal.LastVersion(id) is not null;

    public void KeepLastName(Entry entry, long update)
    {
        if (Journal.LastVersion(entry.Id) is { } last && draft.Records.Entries.Read(last).Name == entry.Name)
            return;

        // A version that is removed in the same update is part of no state.
        var kept = draft.Add(
            entry is UserEntry user ? user.WithRoles([]).WithRules([]) with { PasswordHash = null } : entry
        );
        var index = draft.IndexOf(update);
        var old = draft.Updates[index];
        draft.Updates[index] = old with { Entries = [.. old.Entries, kept, kept with { Record = 0 }] };
    }

    public void Erase(int entry) =>
        Change(() =>
            draft.Revise(update =>
                update with
                {
                    Entries = Array.FindAll(update.Entries, revision => revision.Id != entry),
                    Contents = Array.FindAll(update.Contents, revision => revision.Dataset != entry),
                }
            )
        );

    public void EraseStatements(int dataset, Graph statements) =>
        Change(new StatementEraser(draft, dataset, statements).Erase);

    public void ReviseEntries<T>(Func<T, T?> revise)
        where T : Entry => Change(() => draft.ReviseEntries(revise));

    public void ReviseAudit(Func<AuditEvent, AuditEvent> revise) => draft.ReviseAudit(revise);

    public void EraseTerms(IReadOnlySet<int> terms)
    {
        draft.Records.Terms.Erase(terms, draft.Updates[^1].TermCount);
        draft.Records.Closures.RemoveAll();
        var head = draft.Appender.Head;
        draft.Appender.Head = head with { Erasures = head.Erasures + 1, NeedsScrub = true };
    }

    private void Change(Action change)
    {
        change();
        journal = null;
    }
}
