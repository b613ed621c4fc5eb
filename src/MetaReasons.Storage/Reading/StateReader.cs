using System.Collections.Immutable;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;

namespace MetaReasons.Storage.Reading;

/// <summary>Reads whole states of a store. It loads no statements until they are asked for.</summary>
internal sealed class StateReader(StoreRecords records)
{
    /// <summary>The past state that was read last. The next is often near it.</summary>
    private StoredState? lastPast;

    /// <inheritdoc cref="IStoreBackend.ReadLatest"/>
    public StoredState Latest(StoredState known) =>
        records.Journal.Read(
            (head, journal) =>
            {
                records.Terms.NoticeErasures(head);
                if (head.Epoch != known.Epoch)
                    known = new StoredState(UpdateNumber: -1, head.Epoch, Catalog.Empty, [], known.TermCount);
                var latest = journal.Find(head.Latest) ?? throw records.All.Damaged("it has no updates");
                if (latest.Id == known.UpdateNumber)
                    return known;

                var catalog = records.Entries.Move(
                    journal,
                    known.Catalog,
                    known.UpdateNumber,
                    latest.Id,
                    latest.NextId
                );
                var changed = journal
                    .Updates.Between(known.UpdateNumber, latest.Id)
                    .SelectMany(update => update.Value.Contents)
                    .Select(revision => revision.Dataset)
                    .Distinct();
                var contents = known.Contents.SetItems(ContentsAt(journal, changed, latest.Id, known));
                return new StoredState(latest.Id, head.Epoch, catalog, contents, latest.TermCount);
            }
        );

    /// <inheritdoc cref="IStoreBackend.ReadAt"/>
    public StoredState At(long update, StoredState present) => records.Journal.ReadIn(present.Epoch, journal =>
        {
            var last = lastPast is { } read && read.Epoch == present.Epoch ? read : null;
            var known = last?.Catalog ?? Catalog.Empty;
            var catalog = records.Entries.Move(
                journal,
                known,
                last?.UpdateNumber ?? -1,
                update,
                present.Catalog.NextId
            );
            var isNearer = last is not null && Math.Abs(last.UpdateNumber - update) < present.UpdateNumber - update;
            var contents = ContentsAt(journal, journal.Datasets, update, isNearer ? last! : present);
            return lastPast = present with
            {
                UpdateNumber = update,
                Catalog = catalog,
                Contents = contents.ToImmutableDictionary(),
            };
        });

    /// <inheritdoc cref="IStoreBackend.Unloaded"/>
    public Content Unloaded(int dataset, Content content, long epoch)
    {
        lastPast = null;
        var load = Loader(dataset, content.ChangedAt!.Value, epoch);
        return new Content(content.Count, content.Assertors, near: null, load) { ChangedAt = content.ChangedAt };
    }

    /// <param name="near">Another state of the same epoch, from which a dataset may be quicker to reach.</param>
    private IEnumerable<KeyValuePair<int, Content>> ContentsAt(
        Journal journal,
        IEnumerable<int> datasets,
        long update,
        StoredState near
    )
    {
        foreach (var dataset in datasets)
        {
            if (journal.OfDataset(dataset).At(update) is var (changedAt, revision))
            {
                var content = Read(revision, changedAt, near.Epoch, near.Contents.GetValueOrDefault(dataset));
                yield return KeyValuePair.Create(dataset, content);
            }
        }
    }

    private Content Read(ContentRevision revision, long changedAt, long epoch, Content? near)
    {
        var summary = records.Contents.Summary(revision);
        return new Content(summary.Count, summary.Assertors, near, Loader(revision.Dataset, changedAt, epoch))
        {
            ChangedAt = changedAt,
        };
    }

    private Func<Content?, ProgressMonitor, Assertions> Loader(int dataset, long changedAt, long epoch) =>
        (origin, monitor) => records.Journal.ReadIn(epoch, journal =>
            {
                var revisions = journal.OfDataset(dataset);
                var replayed = origin is { ChangedAt: { } then, Loaded: { } known }
                    ? records.Contents.Replay(revisions, known, then, changedAt)
                    : null;
                return replayed ?? records.Contents.Load(revisions, changedAt, monitor);
            });
}
