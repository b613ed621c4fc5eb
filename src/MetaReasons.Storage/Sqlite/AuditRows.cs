using System.Collections.Concurrent;

namespace MetaReasons.Core.Storage;

/// <summary>The audit trail. Changes are written with their update; a refusal has none, and waits here until the write lock is free.</summary>
internal sealed class AuditRows(Database database)
{
    private readonly ConcurrentQueue<AuditEvent> waiting = new();

    public bool HasWaiting => !waiting.IsEmpty;

    public void Enqueue(AuditEvent entry) => waiting.Enqueue(entry);

    /// <summary>Writes the waiting events. They stay waiting unless <paramref name="commit"/> succeeds.</summary>
    public void SaveWaiting(Action<Action, Action> commit)
    {
        var batch = waiting.ToArray();
        commit(() => Array.ForEach(batch, Save), () => Array.ForEach(batch, _ => waiting.TryDequeue(out var _)));
    }

    public void Save(AuditEvent entry) => database.Execute(
        "INSERT INTO audit VALUES (?, ?, ?, ?, ?, ?)", entry.Time, entry.User, entry.Kind.ToString(), entry.Target, entry.Message, entry.Update);

    public List<AuditEvent> Since(DateTimeOffset time) =>
    [
        .. database.Query(
            "SELECT time, user, kind, target, message, at FROM audit WHERE time >= ? ORDER BY time, rowid",
            row => new AuditEvent(row.Time(0), row.Text(1), Enum.Parse<AuditKind>(row.Text(2)), row.Text(3), row.Text(4), row.IsNull(5) ? null : row.Long(5)),
            time),
        .. waiting.Where(entry => entry.Time >= time),
    ];
}
