using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using MetaReasons.Core.Tests.Support;
using Npgsql;

namespace MetaReasons.Core.Tests.Storage;

/// <summary>Stands between a client and PostgreSQL on loopback, and can break the connection around a commit.</summary>
internal sealed class CuttingProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly NpgsqlConnectionStringBuilder target = new(TestDatabase.ConnectionString);
    private readonly ConcurrentBag<TcpClient> open = [];

    public CuttingProxy()
    {
        listener.Start();
        new Thread(Accept) { IsBackground = true }.Start();
    }

    public enum Cut
    {
        None,
        BeforeCommit,
        AfterCommit,
        AfterAnswer,
    }

    public string Settings => $"Host=127.0.0.1;Port={((IPEndPoint)listener.LocalEndpoint).Port};SSL Mode=Disable";

    /// <summary>What happens to the next commit.</summary>
    public Cut Next { get; set; }

    /// <summary>True if the database stays out of reach after that.</summary>
    public bool StaysDown { get; set; }

    public bool IsDown { get; set; }

    public void CutAll()
    {
        while (open.TryTake(out var socket))
            socket.Dispose();
    }

    public void Dispose()
    {
        listener.Dispose();
        CutAll();
    }

    private static void Quietly(Action work)
    {
        try
        {
            work();
        }
        catch (Exception ended) when (ended is IOException or SocketException or InvalidOperationException)
        {
            // One side has closed.
        }
    }

    private void Accept() =>
        Quietly(() =>
        {
            while (true)
            {
                var client = listener.AcceptTcpClient();
                if (IsDown)
                    client.Dispose();
                else
                    Join(client, new TcpClient(target.Host!, target.Port));
            }
        });

    private void Join(TcpClient client, TcpClient server)
    {
        client.NoDelay = server.NoDelay = true;
        var (near, far) = (client.GetStream(), server.GetStream());
        open.Add(client);
        open.Add(server);
        foreach (var (from, to, cut) in new[] { (near, far, Cut.BeforeCommit), (far, near, Cut.AfterCommit) })
        {
            new Thread(() =>
            {
                Quietly(() => Pass(from, to, cut));
                to.Dispose();
            })
            {
                IsBackground = true,
            }.Start();
        }
    }

    private void Pass(NetworkStream from, NetworkStream to, Cut cut)
    {
        var buffer = new byte[1 << 16];
        while (from.Read(buffer) is > 0 and var length && !IsDown)
        {
            if (Next == cut && buffer.AsSpan(0, length).IndexOf("COMMIT\0"u8) >= 0)
            {
                (Next, IsDown) = (Cut.None, StaysDown);
                CutAll();
                return;
            }
            var isLast =
                (Next, cut) == (Cut.AfterAnswer, Cut.AfterCommit)
                && buffer.AsSpan(0, length).IndexOf("COMMIT\0"u8) >= 0;
            if (isLast)
                (Next, IsDown) = (Cut.None, true);
            to.Write(buffer, 0, length);
        }
    }
}
