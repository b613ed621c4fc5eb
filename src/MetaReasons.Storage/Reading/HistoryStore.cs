using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;

namespace MetaReasons.Storage.Reading;

/// <summary>Reads the past from the journal.</summary>
internal sealed class HistoryStore(StoreRecords records) : IHistoryStore
{
    // Older updates are kept only to date the statements that were born then.
    public long First => records.ReadHead().First;

    public bool Has(long update) =>
        records.Journal.Read((head, journal) => update >= head.First && journal.Find(update) is not null);

    public long? UpdateAt(DateTimeOffset time, long latest) =>
        records.Journal.Read(
            (head, journal) =>
                journal.Updates.Between(head.First - 1, latest).FindLast(each => each.Value.Info.Time <= time).Value?.Id
        );

    public List<UpdateInfo> Updates(long from, long to) =>
        Read(journal => journal.Updates.Between(Math.Max(from, 0) - 1, to).ConvertAll(each => each.Value.Info));

    public ILookup<long, int> Changed(long from, long to) =>
        Read(journal =>
            journal
                .Updates.Between(from - 1, to)
                .SelectMany(each => each.Value.Contents, (each, revision) => (each.Update, revision.Dataset))
                .ToLookup(each => each.Update, each => each.Dataset)
        );

    public DateTimeOffset TimeOf(long update) => Read(journal => journal.Find(update)?.Info.Time ?? default);

    public List<AssertionLife> Lives(int dataset, Triple pattern, long latest) =>
        Read(journal => Lives(journal.OfDataset(dataset).Between(after: -1, latest), pattern));

    public Assertions? Replay(int dataset, Assertions known, long from, long to) =>
        records.Journal.Read(
            (head, journal) =>
            {
                // What is kept from before the first state only dates its statements, and adds up to no earlier state.
                var revisions = journal.OfDataset(dataset);
                return Math.Min(from, to) < revisions.At(head.First)?.Update
                    ? null
                    : records.Contents.Replay(revisions, known, from, to);
            }
        );

    public Entry? LastEntry(int id) =>
        Read(journal => journal.LastVersion(id) is { } last ? records.Entries.Read(last) : null);

    public IEnumerable<T> LastEntries<T>()
        where T : Entry =>
        Read(journal => Versions<T>(journal.EntryIds.Select(journal.LastVersion).OfType<EntryRevision>()));

    public IEnumerable<T> AllVersions<T>()
        where T : Entry => Read(journal => Versions<T>(journal.Updates.All.SelectMany(update => update.Value.Entries)));

    public long? BirthOf(int entry) =>
        Read(journal => journal.OfEntry(entry).All is [var first, ..] ? first.Update : (long?)null);

    public List<int> StatementHolders() => Read(journal => journal.Datasets.ToList());

    public Assertions EverAsserted(int dataset, ProgressMonitor monitor) =>
        Read(journal => records.Contents.EverAdded(journal.OfDataset(dataset), monitor));

    private T Read<T>(Func<Journal, T> read) => records.Journal.Read((_, journal) => read(journal));

    private List<T> Versions<T>(IEnumerable<EntryRevision> revisions)
        where T : Entry
    {
        var nouns = EntryKind.NounsOf<T>();
        var wanted = revisions.Where(revision => !revision.IsRemoval && nouns.Contains(revision.Kind));
        return [.. wanted.Select(records.Entries.Read).Cast<T>()];
    }

    private List<AssertionLife> Lives(List<(long Update, ContentRevision Revision)> revisions, Triple pattern)
    {
        static bool Fits(int wanted, int id) => wanted == Vocabulary.None || wanted == id;

        List<AssertionLife> lives = [];
        Dictionary<(Assertor By, Triple Statement), int> alive = [];
        foreach (var (update, revision) in revisions)
        {
            foreach (var run in records.Contents.Runs(revision).Where(run => Fits(pattern.P, run.Predicate)))
            {
                foreach (var pair in run.Pairs.AsSpan())
                {
                    if (!Fits(pattern.S, Pair.First(pair)) || !Fits(pattern.O, Pair.Second(pair)))
                        continue;
                    var statement = new Triple(Pair.First(pair), run.Predicate, Pair.Second(pair));
                    if (run.IsAdded)
                    {
                        alive[(run.By, statement)] = lives.Count;
                        lives.Add(new AssertionLife(statement, run.By.Owner, Born: update, Died: null));
                    }
                    else if (alive.Remove((run.By, statement), out var index))
                        lives[index] = lives[index] with { Died = update };
                }
            }
        }
        return lives;
    }
}
