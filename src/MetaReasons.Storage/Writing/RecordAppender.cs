using System.Text;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Writing;

/// <summary>Writes new records within one commit, and counts them in the head, which it saves last.</summary>
internal sealed class RecordAppender(StoreRecords records, Head head)
{
    public Head Head { get; set; } = head;

    public EntryRevision Add(Entry entry) => Add(entry.Id, EntryKind.Of(entry).Noun, EntryJson.Write(entry)!);

    public EntryRevision Add(int id, string kind, string json)
    {
        var key = Head.NextRecord;
        records.All.Put(Table.Entries, key, Encoding.UTF8.GetBytes(json));
        Head = Head with { NextRecord = key + 1 };
        return new EntryRevision(id, kind, key);
    }

    public ContentRevision Add(int dataset, ContentSummary summary, IEnumerable<Run> runs, ProgressMonitor monitor)
    {
        var revision = records.Contents.Save(dataset, Head.NextRecord, summary, runs, monitor);
        Head = Head with { NextRecord = ContentRecords.KeysOf(revision).Last() + 1 };
        return revision;
    }

    public void Add(AuditEvent entry)
    {
        records.Audit.Save(Head.AuditCount, entry);
        Head = Head with { AuditCount = Head.AuditCount + 1 };
    }

    /// <summary>Saves an update as the latest.</summary>
    public void Add(UpdateRecord update)
    {
        (update with { Previous = Head.Latest }).Save(records.All);
        Head = Head with { Latest = update.Id };
    }

    public void SaveHead() => Head.Save(records.All);
}
