using System.Management.Automation;
using MetaReasons.Connections;

namespace MetaReasons.PowerShell.Sessions;

/// <summary>
/// A running Invoke-MrTransaction. Its block runs on one pipeline thread, so the commands on that thread take part
/// and those in other runspaces do not.
/// </summary>
internal sealed class OpenTransaction : IDisposable
{
    [ThreadStatic]
    private static OpenTransaction? innermost;

    private readonly OpenTransaction? outer = innermost;
    private readonly StoreInfo store;
    private readonly Connection inside;

    public OpenTransaction(StoreInfo store, Connection inside)
    {
        this.store = store;
        this.inside = inside;
        innermost = this;
    }

    /// <summary>The first write that failed in the block, whether or not the block saw it.</summary>
    public ErrorRecord? FailedWrite { get; private set; }

    public static Connection ConnectionTo(StoreInfo store)
    {
        for (var open = innermost; open is not null; open = open.outer)
        {
            if (open.store == store)
                return open.inside;
        }
        return Connection.Of(store);
    }

    public static void NoteFailedWrite(ErrorRecord error) => innermost?.FailedWrite ??= error;

    public void Dispose() => innermost = outer;
}
