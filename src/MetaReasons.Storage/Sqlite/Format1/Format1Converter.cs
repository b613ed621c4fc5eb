using System.Buffers.Binary;
using System.Collections.Immutable;
using MetaReasons.Engine;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Layout;
using MetaReasons.Storage.Records;
using MetaReasons.Storage.Sqlite.Files;
using MetaReasons.Storage.Writing;
using Microsoft.Data.Sqlite;

namespace MetaReasons.Storage.Sqlite.Format1;

/// <summary>
/// Writes what a store of format 1 holds as the records of today's format. That format has a row for each life of a
/// statement or an entry, with the updates at which it was born and died.
/// </summary>
/// <remarks>
/// Records get their keys in the order of their updates. So a later conversion of the same epoch only adds records, and
/// what was read from an earlier one stays valid. Saved closures are left behind.
/// </remarks>
internal sealed class Format1Converter
{
    private readonly Database old;
    private readonly StoreRecords records;
    private readonly RecordAppender appender;
    private readonly ProgressMonitor monitor;

    private Format1Converter(Database old, Database target, ProgressMonitor monitor)
    {
        this.old = old;
        this.monitor = monitor;
        records = new StoreRecords(new RecordTables(target));
        appender = new RecordAppender(records, ReadHead());
    }

    /// <summary>A store in memory with the same contents. Call it inside a transaction of the old one.</summary>
    public static Database Convert(Database old, ProgressMonitor monitor)
    {
        var target = StoreFile.Create(path: null);
        try
        {
            monitor.Report("Reading a store of format 1");
            target.Commit(new Format1Converter(old, target, monitor).Convert);
            return target;
        }
        catch
        {
            target.Dispose();
            throw;
        }
    }

    private static DateTimeOffset Time(SqliteDataReader row, int column) => new(row.GetInt64(column), TimeSpan.Zero);

    private static string? OptionalText(SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    private static long? OptionalNumber(SqliteDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetInt64(column);

    private Head ReadHead()
    {
        var secrets = old.Query("SELECT key FROM secret", row => row.GetFieldValue<byte[]>(0));
        var times = old.Query("SELECT class, time FROM refreshes", row => (row.GetInt32(0), Time(row, 1)));
        return new Head(secrets is [var secret] ? secret : throw Damaged("its key is missing"))
        {
            Epoch = old.Scalar("SELECT number FROM epoch"),
            First = old.Scalar("SELECT first FROM epoch"),
            RefreshTimes = times.ToDictionary().ToImmutableDictionary(),
        };
    }

    private void Convert()
    {
        var updates = old.Query(
            "SELECT id, time, author, comment, added, removed, term_count, next_id FROM updates ORDER BY id",
            ReadUpdate
        );
        if (updates.Count == 0)
            throw Damaged("it has no updates");

        var entries = ReadEntries();
        var contents = Format1Contents.Read(old, updates[^1].TermCount, monitor);
        var dated = entries.Select(group => group.Key).Concat(contents.Select(group => group.Key));
        if (dated.Except(updates.Select(update => update.Id)).Any())
            throw Damaged("an update is missing");

        foreach (var update in updates)
        {
            EntryRevision[] revisions = [.. entries[update.Id].Select(Save)];
            ContentRevision[] changes =
            [
                .. contents[update.Id].Select(each => appender.Add(each.Dataset, each.Summary, each.Runs, monitor)),
            ];
            appender.Add(update with { Entries = revisions, Contents = changes });
        }
        ConvertTerms();
        const string AuditSql = "SELECT time, user, kind, target, message, at FROM audit ORDER BY rowid";
        foreach (var entry in old.Stream(AuditSql, ReadAuditEvent))
            appender.Add(entry);
        appender.SaveHead();
    }

    private static UpdateRecord ReadUpdate(SqliteDataReader row)
    {
        var info = new UpdateInfo(
            row.GetInt64(0),
            Time(row, 1),
            row.GetString(2),
            OptionalText(row, 3),
            row.GetInt64(4),
            row.GetInt64(5)
        );
        return new UpdateRecord(info, Previous: -1, row.GetInt32(6), row.GetInt32(7), [], []);
    }

    private static AuditEvent ReadAuditEvent(SqliteDataReader row) =>
        new(
            Time(row, 0),
            row.GetString(1),
            Enum.Parse<AuditKind>(row.GetString(2)),
            OptionalText(row, 3),
            row.GetString(4),
            OptionalNumber(row, 5)
        );

    /// <summary>
    /// The births and deaths of entries, by update. One born before the start of the history counts as born there.
    /// </summary>
    private ILookup<long, EntryEvent> ReadEntries()
    {
        var first = appender.Head.First;
        var lives = old.Query("SELECT id, kind, body, born, died FROM entries ORDER BY id, born", row =>
            (
                Birth: new EntryEvent(row.GetInt32(0), row.GetString(1), row.GetString(2)),
                Born: row.GetInt64(3),
                Died: OptionalNumber(row, 4)
            )
        );
        List<(long Update, EntryEvent Event)> events = [];
        foreach (var (birth, born, died) in lives)
        {
            events.Add((Math.Max(born, first), birth));
            if (died is { } update)
                events.Add((Math.Max(update, first), birth with { Json = null }));
        }
        return events.ToLookup(each => each.Update, each => each.Event);
    }

    private EntryRevision Save(EntryEvent entry) =>
        entry.Json is null
            ? new EntryRevision(entry.Id, entry.Kind, Record: 0)
            : appender.Add(entry.Id, entry.Kind, entry.Json);

    /// <summary>In format 1, each key of a block follows its length as four bytes.</summary>
    private void ConvertTerms()
    {
        var writer = new RecordWriter();
        var blocks = old.Stream("SELECT first, keys FROM terms", row =>
            (row.GetInt64(0), row.GetFieldValue<byte[]>(1))
        );
        foreach (var (first, block) in blocks)
        {
            monitor.ThrowIfCancelled();
            writer.Reset();
            for (var rest = block.AsSpan(); !rest.IsEmpty; )
            {
                var hasLength = BinaryPrimitives.TryReadInt32LittleEndian(rest, out var length);
                if (!hasLength || length <= 0 || length > rest.Length - sizeof(int))
                    throw Damaged("a block of terms is malformed");
                writer.Bytes(rest.Slice(sizeof(int), length));
                rest = rest[(sizeof(int) + length)..];
            }
            if (writer.Body.IsEmpty)
                throw Damaged("a block of terms is empty");
            records.All.Put(Table.Terms, first, writer.Body);
        }
    }

    private MrException Damaged(string detail) => StoreErrors.Damaged(old.Path, detail);

    /// <param name="Json">Null for a death.</param>
    private sealed record EntryEvent(int Id, string Kind, string? Json);
}
