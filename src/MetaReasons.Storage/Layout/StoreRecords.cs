using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>The records of one store, by kind.</summary>
internal sealed class StoreRecords
{
    public StoreRecords(IRecordTables tables)
    {
        All = new CheckedRecords(tables);
        Journal = new JournalReader(All);
        Entries = new EntryRecords(All);
        Contents = new ContentRecords(All);
        Terms = new TermRecords(All);
        Audit = new AuditRecords(All);
        Closures = new ClosureRecords(All);
    }

    public CheckedRecords All { get; }

    public JournalReader Journal { get; }

    public EntryRecords Entries { get; }

    public ContentRecords Contents { get; }

    public TermRecords Terms { get; }

    public AuditRecords Audit { get; }

    public ClosureRecords Closures { get; }

    public Head ReadHead() => Head.Read(All);
}
