using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>The audit trail: a record for each event, numbered from 0 without a gap.</summary>
internal sealed class AuditRecords(CheckedRecords records)
{
    /// <summary>The events that <paramref name="keep"/> picks, in the order in which they were saved.</summary>
    public List<AuditEvent> Read(long count, Func<AuditEvent, bool> keep)
    {
        List<AuditEvent> events = [];
        long expected = 0;
        foreach (var (id, body) in records.Scan(Table.Audit))
        {
            if (id != expected++)
                throw Incomplete();
            var entry = Read(new RecordReader(body));
            if (keep(entry))
                events.Add(entry);
        }
        return expected == count ? events : throw Incomplete();
    }

    public void Save(long number, AuditEvent entry)
    {
        var writer = new RecordWriter();
        writer.Time(entry.Time);
        writer.Text(entry.User);
        writer.Text(entry.Kind.ToString());
        writer.Text(entry.Target);
        writer.Text(entry.Message);
        writer.OptionalNumber(entry.Update);
        writer.Text(entry.Account);
        writer.OptionalNumber(entry.TargetId);
        if (entry.Kind == AuditKind.Read)
            writer.OptionalNumber(entry.Rows);
        records.Put(Table.Audit, number, writer.Body);
    }

    private static AuditEvent Read(RecordReader reader)
    {
        var entry = new AuditEvent(
            reader.Time(),
            User: reader.Text()!,
            Enum.Parse<AuditKind>(reader.Text()!),
            Target: reader.Text(),
            Message: reader.Text()!,
            Update: reader.OptionalNumber()
        )
        {
            Account = reader.Text(),
            TargetId = reader.OptionalNumber(),
        };
        return entry.Kind == AuditKind.Read ? entry with { Rows = reader.OptionalNumber() } : entry;
    }

    private MrException Incomplete() => records.Damaged("events are missing from its audit trail");
}
