using System.Diagnostics;

namespace MetaReasons.Stress;

/// <summary>A process of this program, which never outlives its owner's use of it.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly Timer watchdog;

    /// <param name="launcher">A command to start it through.</param>
    public Child(string[] arguments, string[]? launcher = null)
    {
        string[] command = [.. launcher ?? [], "dotnet", typeof(Child).Assembly.Location, .. arguments];
        process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        watchdog = new Timer(_ => process.Kill(), null, Patience, Timeout.InfiniteTimeSpan);
    }

    public string ReadLine() =>
        process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("A worker ended early.");

    /// <summary>Waits for success, and returns the last line.</summary>
    public string Finish()
    {
        var last = LastLine();
        Ledger.Require(process.ExitCode == 0, $"A worker failed with exit code {process.ExitCode}.");
        return last ?? "";
    }

    /// <summary>Returns the last line that had not been read, if there is one.</summary>
    public string? Kill()
    {
        Ledger.Require(!process.HasExited, "A worker ended before it was killed.");
        process.Kill();
        return LastLine();
    }

    public void Dispose()
    {
        watchdog.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private string? LastLine()
    {
        var rest = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return rest.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).LastOrDefault();
    }
}
