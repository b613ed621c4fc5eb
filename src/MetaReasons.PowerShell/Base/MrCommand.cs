using System.Management.Automation;
using MetaReasons.Engine;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Base;

/// <summary>What every cmdlet shares: checked arguments, error ids, progress, warnings and Ctrl+C.</summary>
public abstract class MrCommand : PSCmdlet, IDisposable
{
    private const int LargestBatch = 1024;
    private const int ProgressId = 0x4D52;
    private readonly CancellationTokenSource stop = new();
    private Worker? worker;
    private ProgressMonitor.Step? shown;

    private protected MrCommand() => Monitor = new ProgressMonitor(stop.Token);

    private protected ProgressMonitor Monitor { get; }

    public void Dispose()
    {
        worker?.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Guard(() =>
    {
        CommandLine.Check(this);
        Begin();
    });

    protected sealed override void ProcessRecord() => Guard(Process);

    protected sealed override void EndProcessing() => Guard(() =>
    {
        End();
        ShowWarnings();
        HideProgress();
    });

    protected sealed override void StopProcessing() => stop.Cancel();

    /// <summary>An <see cref="MrException"/> from here, <see cref="Process"/> or <see cref="End"/> ends the command.</summary>
    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    /// <summary>Select-Object -First skips this, so nothing may be held open until it.</summary>
    private protected virtual void End()
    {
    }

    /// <summary>Sees every error that the command is about to report.</summary>
    private protected virtual void OnError(ErrorRecord error)
    {
    }

    /// <summary>Does work that may be long. It runs on another thread, so it must not write to the pipeline or resolve paths.</summary>
    private protected void Run(Action job)
    {
        (worker ??= new Worker()).Run(job, ShowProgress, stop.Cancel);
        ShowWarnings();
    }

    private protected T Run<T>(Func<T> job)
    {
        T result = default!;
        Run(() => { result = job(); });
        return result;
    }

    /// <summary>From inside <see cref="Run(Action)"/>, does something that needs the pipeline thread.</summary>
    private protected void OnPipelineThread(Action action) => worker!.CallBack(() =>
    {
        Monitor.ThrowIfCancelled();
        action();
    });

    /// <summary>Writes a lazy sequence, which is computed as by <see cref="Run(Action)"/> and only as far as it is consumed.</summary>
    private protected void Stream<T>(Func<IEnumerable<T>> source)
    {
        IEnumerator<T>? items = null;
        var batch = new List<T>();
        try
        {
            for (var size = 16; ; size = Math.Min(size * 4, LargestBatch))
            {
                batch.Clear();
                Run(() =>
                {
                    items ??= source().GetEnumerator();
                    while (batch.Count < size && items.MoveNext())
                        batch.Add(items.Current);
                });
                Emit(batch);
                if (batch.Count < size)
                    return;
            }
        }
        finally
        {
            items?.Dispose();
        }
    }

    /// <summary>Writes a file, unless -WhatIf or -Confirm says no.</summary>
    private protected void WriteFile(string path, bool passThru, Action<string> write)
    {
        var file = this.FullPath(path);
        if (!ShouldProcess(file))
            return;
        Run(() => write(file));
        if (passThru)
            Emit([new FileInfo(file)]);
    }

    private protected void Emit<T>(IEnumerable<T> items)
    {
        HideProgress();
        foreach (var item in items)
            WriteObject(item);
    }

    private protected void Report(ErrorRecord error)
    {
        OnError(error);
        WriteError(error);
    }

    private protected void ShowWarnings()
    {
        foreach (var warning in Monitor.TakeWarnings())
            WriteWarning(warning);
    }

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception failure) when (ErrorRecords.Expected(failure) is { } expected)
        {
            var error = ErrorRecords.From(expected);
            OnError(error);
            ThrowTerminatingError(error);
        }
    }

    private void ShowProgress()
    {
        ShowWarnings();
        if (Monitor.Progress is not { } step || step == shown)
            return;
        shown = step;
        WriteProgress(new ProgressRecord(ProgressId, MyInvocation.MyCommand.Name, step.Status) { PercentComplete = Math.Clamp(step.Percent, -1, 100) });
    }

    private void HideProgress()
    {
        if (shown is null)
            return;
        shown = null;
        WriteProgress(new ProgressRecord(ProgressId, MyInvocation.MyCommand.Name, "Done") { RecordType = ProgressRecordType.Completed });
    }
}
