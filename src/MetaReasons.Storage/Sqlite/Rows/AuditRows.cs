using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>The audit trail in the file.</summary>
internal sealed class AuditRows(Database database)
{
    public void Save(AuditEvent entry) =>
        database.Execute(
            "INSERT INTO audit VALUES (?, ?, ?, ?, ?, ?)",
            entry.Time,
            entry.User,
            entry.Kind.ToString(),
            entry.Target,
            entry.Message,
            entry.Update
        );

    public List<AuditEvent> Since(DateTimeOffset time) =>
        database.Query(
            "SELECT time, user, kind, target, message, at FROM audit WHERE time >= ? ORDER BY time, rowid",
            Read,
            time
        );

    private static AuditEvent Read(SqlCommand row) =>
        new(
            row.Time(0),
            row.Text(1),
            Enum.Parse<AuditKind>(row.Text(2)),
            row.Text(3),
            row.Text(4),
            row.IsNull(5) ? null : row.Long(5)
        );
}
