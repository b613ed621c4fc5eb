using MetaReasons.Connections;
using MetaReasons.Server.Http;

namespace MetaReasons.Server.Monitoring;

/// <summary>Saves audited reads in batches, and stops reading while too many are unsaved.</summary>
internal sealed class ReadAuditor(Connection store, Action<Exception> report) : IDisposable
{
    private const long MostWaitingBytes = 64 << 20;

    private readonly Repeater saver = new(TimeSpan.FromMilliseconds(250), () => Save(store), report);

    public void RequireRoom()
    {
        if (store.Reads.WaitingBytes > MostWaitingBytes)
            throw HttpException.Busy("Audited reads cannot be saved.");
    }

    public void Dispose() => saver.Dispose();

    private static void Save(Connection store)
    {
        if (store.Reads.Save() is { } failure)
            throw failure;
    }
}
