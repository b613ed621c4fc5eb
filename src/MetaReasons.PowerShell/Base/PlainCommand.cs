using System.Management.Automation;
using MetaReasons.Engine;
using MetaReasons.PowerShell.Running;

namespace MetaReasons.PowerShell.Base;

/// <summary>A cmdlet that takes no piped records. An <see cref="MrException"/> from any of its steps ends it.</summary>
public abstract class PlainCommand : PSCmdlet, IDisposable
{
    private protected PlainCommand() => Runner = new CommandRunner(this, OnError);

    private protected CommandRunner Runner { get; }

    private protected ProgressMonitor Monitor => Runner.Monitor;

    public void Dispose()
    {
        Runner.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Runner.Begin(Begin);

    protected sealed override void ProcessRecord() => Runner.Process(Process);

    protected sealed override void EndProcessing() => Runner.End(End);

    protected sealed override void StopProcessing() => Runner.Stop();

    private protected virtual void Begin() { }

    private protected virtual void Process() { }

    /// <summary>
    /// Runs after the last input. Select-Object -First skips it, so nothing may be held open until then.
    /// </summary>
    private protected virtual void End() { }

    /// <summary>Called with every error before it is reported.</summary>
    private protected virtual void OnError(ErrorRecord error) { }
}
