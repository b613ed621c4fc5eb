namespace MetaReasons.Core.Storage;

/// <summary>The calendar: a row for each update.</summary>
internal sealed class UpdateRows(Database database)
{
    /// <summary>The earliest state that can still be read. Older rows are kept only to date statements that were born then.</summary>
    public long First => database.Scalar("SELECT first FROM epoch");

    public List<UpdateInfo> Between(long from, long to) => database.Query(
        "SELECT id, time, author, comment, added, removed FROM updates WHERE id BETWEEN ? AND ? ORDER BY id",
        row => new UpdateInfo(row.Long(0), row.Time(1), row.Text(2), row.Text(3), row.Long(4), row.Long(5)),
        from,
        to);
}
