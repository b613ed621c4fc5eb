using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace MetaReasons.Stress;

/// <summary>A primary and its synchronous standby, on loopback, from Debian's postgresql.</summary>
internal sealed class PostgresPair : IDisposable
{
    private readonly string folder = Path.Combine(Path.GetTempPath(), $"mr-postgres-{Guid.NewGuid():N}");

    public PostgresPair()
    {
        (Primary, Standby) = (new Server($"{folder}/primary"), new Server($"{folder}/standby"));
        try
        {
            Run("initdb", "--pgdata", Primary.Folder, "--auth=trust", "--username=mr", "--no-sync");
            Primary.Start();
            CopyPrimaryTo(Standby);
            File.AppendAllText($"{Standby.Folder}/postgresql.conf", "wal_retrieve_retry_interval = 100ms\n");
            Standby.Start();
            Primary.Ask("ALTER SYSTEM SET synchronous_standby_names = 'FIRST 1 (walreceiver)'");
            Primary.Ask("SELECT pg_reload_conf()");
            AwaitStandby();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Server Primary { get; }

    public Server Standby { get; }

    public string Both => $"{Primary.Host},{Standby.Host}";

    public string ConnectionString(string hosts) =>
        $"Host={hosts};Database=postgres;Username=mr;Schema={Path.GetFileName(folder)}";

    public void AwaitStandby() =>
        Ledger.Require(
            SpinWait.SpinUntil(() => Primary.Ask("SELECT sync_state FROM pg_stat_replication") == "sync", 60_000),
            "The standby did not connect."
        );

    /// <summary>Attaches a replication client that is no synchronous standby, until it is disposed.</summary>
    public IDisposable StreamAsynchronously()
    {
        var other = new Server($"{folder}/other");
        CopyPrimaryTo(other);
        File.AppendAllText($"{other.Folder}/postgresql.conf", "cluster_name = 'other'\n");
        other.Start();
        Ledger.Require(
            SpinWait.SpinUntil(() => Primary.Ask("SELECT count(*) FROM pg_stat_replication") == "2", 60_000),
            "The second standby did not connect."
        );
        return other;
    }

    public void Dispose()
    {
        Primary.Kill();
        Standby.Kill();
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private static string Run(string program, params string[] arguments)
    {
        var programs = Directory.GetDirectories("/usr/lib/postgresql").Max() + "/bin";
        string[] asUser = Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : [];
        string[] command = [.. asUser, $"{programs}/{program}", .. arguments];
        using var process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, WorkingDirectory = "/" }
        )!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Ledger.Require(process.ExitCode == 0, $"{program} failed: {output}");
        return output.Trim();
    }

    private void CopyPrimaryTo(Server copy) =>
        Run(
            "pg_basebackup",
            "--pgdata",
            copy.Folder,
            "--dbname",
            Primary.Uri,
            "--write-recovery-conf",
            "--checkpoint=fast",
            "--no-sync"
        );

    internal sealed class Server(string folder) : IDisposable
    {
        private readonly int port = FreePort();
        private bool isRunning;

        public string Folder => folder;

        public string Host => $"127.0.0.1:{port}";

        public string Uri => $"postgresql://mr@{Host}/postgres";

        public void Start()
        {
            var options = $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c shared_buffers=32MB";
            Run("pg_ctl", "start", "--pgdata", folder, "--log", $"{folder}.log", "--options", options);
            isRunning = true;
        }

        /// <summary>Ends all its processes at once, with no checkpoint and no word to a standby.</summary>
        public void Kill()
        {
            if (isRunning)
                Run("pg_ctl", "stop", "--pgdata", folder, "--mode=immediate");
            isRunning = false;
        }

        public void Dispose() => Kill();

        public void Promote() => Run("pg_ctl", "promote", "--pgdata", folder);

        public string Ask(string sql) =>
            Run("psql", Uri, "--no-psqlrc", "--tuples-only", "--no-align", "--command", sql);

        private static int FreePort()
        {
            using var listener = new TcpListener(IPAddress.Loopback, 0);
            listener.Start();
            return ((IPEndPoint)listener.LocalEndpoint).Port;
        }
    }
}
