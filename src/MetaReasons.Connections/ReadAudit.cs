using MetaReasons.Authorization.Actors;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Connections;

/// <summary>Records reads. They wait in memory, so that no reader waits for the write lock.</summary>
internal sealed class ReadAudit(Store store, Login login)
{
    public long WaitingBytes => store.Audit.WaitingBytes;

    /// <param name="rows">Null for a question that got no answer.</param>
    public void Add(string question, string? dataset, long? rows) =>
        store.Audit.Enqueue(
            new AuditEvent(
                store.Clock.GetUtcNow(),
                login.NameIn(store.LastKnown.Catalog),
                AuditKind.Read,
                dataset,
                question,
                Update: null
            )
            {
                Account = login.Account,
                Rows = rows,
            }
        );

    /// <summary>Saves those that wait, if no writer is at work. Returns what keeps them from being saved.</summary>
    public MrException? Save()
    {
        store.SaveAudit();
        return store.Audit.Failure;
    }
}
