using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>A new version of an entry, or its removal.</summary>
/// <param name="Record">The key of the version's record; 0 for a removal.</param>
internal readonly record struct EntryRevision(int Id, string Kind, long Record)
{
    public bool IsRemoval => Record == 0;
}

/// <summary>A change of the statements of a dataset or a citation.</summary>
/// <param name="Record">The key of the summary of the new state. The parts of the change have the next keys.</param>
/// <param name="Size">How many assertions the change adds and removes.</param>
internal readonly record struct ContentRevision(int Dataset, long Record, long Size);

/// <summary>One update: who made it and when, and which records hold what it changed.</summary>
/// <param name="Previous">The update before it that is still kept, or -1. A gap in that chain is damage.</param>
/// <param name="Entries">In order. A later revision of an entry wins.</param>
internal sealed record UpdateRecord(
    UpdateInfo Info,
    long Previous,
    int TermCount,
    int NextId,
    EntryRevision[] Entries,
    ContentRevision[] Contents
)
{
    public long Id => Info.Id;

    public static UpdateRecord Read(long id, byte[] body)
    {
        var reader = new RecordReader(body);
        return new UpdateRecord(
            new UpdateInfo(id, reader.Time(), reader.Text(), reader.Text(), reader.Number(), reader.Number())
            {
                Account = reader.Text(),
            },
            Previous: reader.Difference(),
            TermCount: reader.Int(),
            NextId: reader.Int(),
            reader.List(static each => new EntryRevision(each.Int(), string.Intern(each.Text()!), each.Number())),
            reader.List(static each => new ContentRevision(each.Int(), each.Number(), each.Number()))
        );
    }

    public void Save(CheckedRecords records)
    {
        var writer = new RecordWriter();
        writer.Time(Info.Time);
        writer.Text(Info.User);
        writer.Text(Info.Comment);
        writer.Number(Info.Added ?? 0);
        writer.Number(Info.Removed ?? 0);
        writer.Text(Info.Account);
        writer.Difference(Previous);
        writer.Number(TermCount);
        writer.Number(NextId);
        writer.List(Entries, revision =>
        {
            writer.Number(revision.Id);
            writer.Text(revision.Kind);
            writer.Number(revision.Record);
        });
        writer.List(Contents, revision =>
        {
            writer.Number(revision.Dataset);
            writer.Number(revision.Record);
            writer.Number(revision.Size);
        });
        records.Put(Table.Updates, Id, writer.Body);
    }
}
