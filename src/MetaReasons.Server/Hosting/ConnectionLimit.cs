using System.Collections.Concurrent;
using Microsoft.AspNetCore.Connections;

namespace MetaReasons.Server.Hosting;

/// <summary>
/// Bounds the open connections. The one that has kept us waiting longest gives way, so that stalled clients cannot
/// shut others out, as they could under Kestrel's own limit.
/// </summary>
internal sealed class ConnectionLimit(int most)
{
    private readonly ConcurrentDictionary<ConnectionContext, Activity> open = [];

    public int Count => open.Count;

    public async Task Admit(ConnectionContext connection, ConnectionDelegate serve)
    {
        if (open.Count >= most && !MakeRoom())
            return;
        connection.Features.Set(open[connection] = new Activity());
        try
        {
            await serve(connection);
        }
        finally
        {
            open.TryRemove(connection, out _);
        }
    }

    private bool MakeRoom()
    {
        while (
            open.Where(each => each.Value.IsIdle).OrderBy(each => each.Value.Since).FirstOrDefault().Key is { } oldest
        )
        {
            if (!open.TryRemove(oldest, out _))
                continue;
            oldest.Abort();
            return true;
        }
        return false;
    }

    /// <summary>Counts the requests of a connection that have arrived whole and are not answered yet.</summary>
    internal sealed class Activity
    {
        private int requests;

        public bool IsIdle => Volatile.Read(ref requests) == 0;

        public long Since { get; private set; } = Environment.TickCount64;

        public void Count(int change)
        {
            Since = Environment.TickCount64;
            Interlocked.Add(ref requests, change);
        }
    }
}
