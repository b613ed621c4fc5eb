using MetaReasons.Engine.Graphs;
using MetaReasons.State.Backend;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>Reads the past from the file.</summary>
internal sealed class HistoryRows(Database database, EntryRows entries, StatementRows statements, ChangeLog changes)
    : IHistoryStore
{
    // Older rows of updates are kept only to date the statements that were born then.
    public long First => database.Scalar("SELECT first FROM epoch");

    public bool Has(long update) =>
        database.Scalar("SELECT count(*) FROM updates WHERE id = ? AND id >= (SELECT first FROM epoch)", update) > 0;

    public long? UpdateAt(DateTimeOffset time, long latest) =>
        database
            .Query<long?>(
                """
                SELECT id FROM updates WHERE time <= ? AND id BETWEEN (SELECT first FROM epoch) AND ?
                ORDER BY id DESC LIMIT 1
                """,
                row => row.Long(0),
                time,
                latest
            )
            .FirstOrDefault();

    public List<UpdateInfo> Updates(long from, long to) =>
        database.Query(
            "SELECT id, time, author, comment, added, removed FROM updates WHERE id BETWEEN ? AND ? ORDER BY id",
            row => new UpdateInfo(row.Long(0), row.Time(1), row.Text(2), row.Text(3), row.Long(4), row.Long(5)),
            from,
            to
        );

    public DateTimeOffset TimeOf(long update) =>
        new(database.Scalar("SELECT time FROM updates WHERE id = ?", update), TimeSpan.Zero);

    public List<AssertionLife> Lives(int dataset, Triple pattern, long latest) =>
        statements.Lives(dataset, pattern, latest);

    public Assertions? Replay(int dataset, Assertions known, long from, long to) =>
        changes.Replay(dataset, known, from, to);

    public Entry? LastEntry(int id) => entries.Last(id);

    public IEnumerable<T> LastEntries<T>()
        where T : Entry => entries.Last<T>();
}
