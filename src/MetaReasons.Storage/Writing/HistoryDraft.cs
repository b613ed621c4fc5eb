using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Writing;

/// <summary>
/// The list of updates while it is being rewritten. Revisions are never changed in place: new ones are written, and
/// <see cref="Save"/> deletes those that no update names any more.
/// </summary>
internal sealed class HistoryDraft
{
    private readonly HashSet<(Table Table, long Key)> known;

    public HistoryDraft(StoreRecords records, RecordAppender appender, ProgressMonitor monitor)
    {
        Records = records;
        Appender = appender;
        Monitor = monitor;
        Updates = records.Journal.Read((_, journal) => journal.Updates.All.Select(update => update.Value).ToList());
        known = [.. Named()];
    }

    public StoreRecords Records { get; }

    public RecordAppender Appender { get; }

    public ProgressMonitor Monitor { get; }

    public List<UpdateRecord> Updates { get; }

    /// <summary>An index of the updates as they now stand.</summary>
    public Journal ToJournal()
    {
        var journal = new Journal();
        Updates.ForEach(journal.Add);
        return journal;
    }

    public int IndexOf(long update) => Updates.FindIndex(each => each.Id == update);

    public EntryRevision Add(Entry entry)
    {
        var revision = Appender.Add(entry);
        known.Add((Table.Entries, revision.Record));
        return revision;
    }

    public ContentRevision Add(int dataset, ContentSummary summary, IEnumerable<Run> runs)
    {
        var revision = Appender.Add(dataset, summary, runs, Monitor);
        known.UnionWith(KeysOf(revision));
        return revision;
    }

    public void Revise(Func<UpdateRecord, UpdateRecord> revise)
    {
        for (var i = 0; i < Updates.Count; i++)
        {
            Monitor.ThrowIfCancelled();
            Updates[i] = revise(Updates[i]);
        }
    }

    /// <inheritdoc cref="IHistoryRewriter.ReviseEntries"/>
    public void ReviseEntries<T>(Func<T, T?> revise)
        where T : Entry
    {
        var nouns = EntryKind.NounsOf<T>();
        EntryRevision Revised(EntryRevision revision)
        {
            if (revision.IsRemoval || !nouns.Contains(revision.Kind))
                return revision;
            var old = (T)Records.Entries.Read(revision);
            return revise(old) switch
            {
                null => revision with { Record = 0 },
                var same when ReferenceEquals(same, old) => revision,
                var changed => Add(changed),
            };
        }

        Revise(update => update with { Entries = Array.ConvertAll(update.Entries, Revised) });
    }

    /// <param name="revise">Gives null for an event that is to go.</param>
    public void ReviseAudit(Func<AuditEvent, AuditEvent?> revise)
    {
        var old = Records.Audit.Read(Appender.Head.AuditCount, keep: _ => true);
        var revised = old.Select(revise).OfType<AuditEvent>().ToList();
        for (var i = 0; i < revised.Count; i++)
        {
            if (revised[i] != old[i])
                Records.Audit.Save(i, revised[i]);
        }
        Records.All.DeleteFrom(Table.Audit, revised.Count);
        Appender.Head = Appender.Head with { AuditCount = revised.Count };
    }

    /// <summary>Writes the updates as a new epoch, which every process notices.</summary>
    public void Save()
    {
        foreach (var (table, key) in known.Except(Named()))
        {
            Monitor.ThrowIfCancelled();
            Records.All.Delete(table, key);
        }
        Records.All.DeleteFrom(Table.Updates);
        Appender.Head = Appender.Head with { Epoch = Appender.Head.Epoch + 1, Latest = -1 };
        foreach (var update in Updates)
        {
            Monitor.ThrowIfCancelled();
            Appender.Add(update);
        }
    }

    private static IEnumerable<(Table, long)> KeysOf(ContentRevision revision) =>
        ContentRecords.KeysOf(revision).Select(key => (Table.Contents, key));

    private IEnumerable<(Table, long)> Named()
    {
        var versions = Updates.SelectMany(update => update.Entries).Where(revision => !revision.IsRemoval);
        var changes = Updates.SelectMany(update => update.Contents);
        return versions.Select(revision => (Table.Entries, revision.Record)).Concat(changes.SelectMany(KeysOf));
    }
}
