using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace MetaReasons.Core.Tests.Publishing;

/// <summary>A new Virtuoso on free loopback ports, in a scratch folder.</summary>
internal sealed class Virtuoso : IDisposable
{
    public const string Program = "/usr/bin/virtuoso-t";
    public const int RowLimit = 100;

    /// <summary>The login that every new database has.</summary>
    public static readonly NetworkCredential Login = new("dba", "dba");

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mr-virtuoso");
    private readonly Process process;
    private readonly string web;

    public Virtuoso()
    {
        using (
            TcpListener sql = new(IPAddress.Loopback, 0),
                http = new(IPAddress.Loopback, 0)
        )
        {
            sql.Start();
            http.Start();
            web = $"{http.LocalEndpoint}";
            File.WriteAllText(
                Path.Combine(folder.FullName, "virtuoso.ini"),
                $"""
                [Database]
                DatabaseFile = virtuoso.db
                [Parameters]
                ServerPort = {sql.LocalEndpoint}
                DisableUnixSocket = 1
                NumberOfBuffers = 4000
                CaseMode = 2
                [HTTPServer]
                ServerPort = {web}
                ServerRoot = .
                ServerThreads = 4
                [SPARQL]
                ResultSetMaxRows = {RowLimit}

                """
            );
        }
        process = Process.Start(
            new ProcessStartInfo(Program, "+foreground")
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardError = true,
            }
        )!;
    }

    public Uri At(string path) => new($"http://{web}/{path}");

    public async Task WaitUntilOnline(CancellationToken cancellation)
    {
        var log = "";
        while (!log.Contains(" Server online", StringComparison.Ordinal))
            log += await process.StandardError.ReadLineAsync(cancellation)
                ?? throw new InvalidOperationException($"Virtuoso ended: {log}");
        _ = process.StandardError.ReadToEndAsync(CancellationToken.None);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Delete(recursive: true);
    }
}
