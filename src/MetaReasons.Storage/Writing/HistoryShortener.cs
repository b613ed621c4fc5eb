using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Writing;

/// <summary>Merges updates, and cuts off either end of the history. No state that survives is changed.</summary>
internal sealed class HistoryShortener(HistoryDraft draft)
{
    private readonly StoreRecords records = draft.Records;
    private readonly List<UpdateRecord> updates = draft.Updates;

    /// <inheritdoc cref="IHistoryRewriter.Merge"/>
    public void Merge(long from, long to, string author, string? comment)
    {
        var journal = draft.ToJournal();
        var merged = updates.FindAll(update => update.Id >= from && update.Id <= to);
        var datasets = merged.SelectMany(update => update.Contents).Select(revision => revision.Dataset).Distinct();
        var citations = EntryKind.NounsOf<CitationEntry>();
        List<ContentRevision> contents = [];
        long added = 0;
        long removed = 0;
        foreach (var dataset in datasets)
        {
            Content At(long update) => new(records.Contents.Load(journal.OfDataset(dataset), update, draft.Monitor));

            var change = new ContentChange(At(from - 1), At(to), draft.Monitor);
            contents.Add(draft.Add(dataset, ContentSummary.Of(change.After), Run.Of(change)));
            if (journal.LastVersion(dataset) is { } entry && citations.Contains(entry.Kind))
                continue;
            added += change.Added.Count;
            removed += change.Removed.Count;
        }

        var last = merged[^1];
        updates[draft.IndexOf(to)] = last with
        {
            Info = last.Info with
            {
                User = author,
                Account = merged.TrueForAll(update => update.Info.Account == last.Info.Account)
                    ? last.Info.Account
                    : null,
                Comment = comment,
                Added = added,
                Removed = removed,
            },
            Entries = [.. LastRevisions(merged)],
            Contents = [.. contents],
        };
        updates.RemoveAll(update => update.Id >= from && update.Id < to);
        draft.ReviseAudit(entry => entry.Update >= from && entry.Update < to ? entry with { Update = to } : entry);
    }

    /// <summary>Forgets the states before one, and keeps the updates in which its statements were born.</summary>
    public void Clear(long first)
    {
        var journal = draft.ToJournal();
        var births = journal
            .Datasets.SelectMany(dataset => Births(dataset, journal.OfDataset(dataset), first))
            .ToLookup(birth => birth.Update, birth => birth.Revision);
        var entries = SurvivingEntries(first);
        draft.Revise(update =>
            update.Id > first
                ? update
                : update with
                {
                    Entries = update.Id == first ? entries : [],
                    Contents = [.. births[update.Id]],
                }
        );
        updates.RemoveAll(update => update.Id < first && update.Contents.Length == 0);
        draft.Appender.Head = draft.Appender.Head with { First = first };
    }

    /// <summary>Makes a state update 0, in which all that it holds was born, and moves later numbers down.</summary>
    public void Renumber(long first)
    {
        var journal = draft.ToJournal();
        List<ContentRevision> contents = [];
        foreach (var dataset in journal.Datasets.Where(dataset => journal.OfDataset(dataset).At(first) is not null))
        {
            var state = records.Contents.Load(journal.OfDataset(dataset), first, draft.Monitor);
            var runs = state.Groups.SelectMany(group => Run.Of(isAdded: true, group.Key, group.Value));
            contents.Add(draft.Add(dataset, ContentSummary.Of(new Content(state)), runs));
        }

        var start = draft.IndexOf(first);
        updates[start] = updates[start] with { Entries = SurvivingEntries(first), Contents = [.. contents] };
        updates.RemoveRange(0, start);
        draft.Revise(update => update with { Info = update.Info with { Id = update.Id - first } });
        draft.ReviseAudit(entry => entry with { Update = entry.Update >= first ? entry.Update - first : null });
        draft.ReviseEntries<PinEntry>(pin => pin with { Update = pin.Update - first });
        records.Closures.RemoveAll();
        draft.Appender.Head = draft.Appender.Head with { First = 0 };
    }

    /// <summary>Forgets everything after an update, in a copy that nobody else has open.</summary>
    public void CutAfter(long last)
    {
        updates.RemoveAll(update => update.Id > last);
        var end = updates[^1];
        bool IsLater(AuditEvent entry) => entry.Update is { } update ? update > last : entry.Time > end.Info.Time;

        draft.ReviseAudit(entry => IsLater(entry) ? null : entry);
        records.All.DeleteFrom(Table.Terms, end.TermCount);
        records.Closures.RemoveAll();
        draft.Appender.Head = draft.Appender.Head with { RefreshTimes = [] };
    }

    private static IEnumerable<EntryRevision> LastRevisions(IEnumerable<UpdateRecord> among) =>
        among.SelectMany(update => update.Entries).GroupBy(revision => revision.Id, (_, revisions) => revisions.Last());

    private EntryRevision[] SurvivingEntries(long first) =>
        [.. LastRevisions(updates.Where(update => update.Id <= first)).Where(revision => !revision.IsRemoval)];

    /// <summary>A revision for each update up to the first that added what the first still has.</summary>
    private IEnumerable<(long Update, ContentRevision Revision)> Births(
        int dataset,
        Timeline<ContentRevision> revisions,
        long first
    )
    {
        var undated = records.Contents.Load(revisions, first, draft.Monitor).Groups.ToDictionary();
        var old = revisions.Between(after: -1, first);
        foreach (var (update, revision) in Enumerable.Reverse(old))
        {
            List<Run> born = [];
            foreach (var run in records.Contents.Runs(revision).Where(run => run.IsAdded))
            {
                if (!undated.TryGetValue(run.By, out var rest))
                    continue;
                var survivors = run.ToGraph().Intersect(rest);
                undated[run.By] = rest.Except(survivors);
                born.AddRange(Run.Of(isAdded: true, run.By, survivors));
            }

            var isLast = update == old[^1].Update;
            if (isLast || born.Count > 0)
            {
                var summary = isLast ? records.Contents.Summary(revision) : ContentSummary.Empty;
                yield return (update, draft.Add(dataset, summary, born));
            }
        }
    }
}
