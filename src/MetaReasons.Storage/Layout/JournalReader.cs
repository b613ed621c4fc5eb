using MetaReasons.State.Backend;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>Keeps a <see cref="Journal"/> level with the database, reading only the updates that are new.</summary>
internal sealed class JournalReader(CheckedRecords records)
{
    private Journal journal = new();
    private long epoch;

    /// <summary>Reads over the latest head and its journal. Neither may be kept beyond the call.</summary>
    public T Read<T>(Func<Head, Journal, T> read) =>
        records.Read(() =>
        {
            var head = Head.Read(records);
            CatchUp(head);
            return read(head, journal);
        });

    /// <summary>The same, but it throws if the history has been rewritten since that epoch.</summary>
    public T ReadIn<T>(long expected, Func<Journal, T> read) =>
        Read((head, current) => head.Epoch == expected ? read(current) : throw StoreErrors.Rewritten());

    private void CatchUp(Head head)
    {
        if (head.Epoch != epoch)
        {
            journal = new Journal();
            epoch = head.Epoch;
        }
        if (journal.Latest == head.Latest)
            return;

        foreach (var (id, body) in records.Scan(Table.Updates, from: journal.Latest + 1))
        {
            var update = UpdateRecord.Read(id, body);
            if (update.Previous != journal.Latest)
                throw records.Damaged($"update {update.Previous} is missing");
            journal.Add(update);
        }
        if (journal.Latest != head.Latest)
            throw records.Damaged($"its updates end at {journal.Latest} and not at {head.Latest}");
    }
}
