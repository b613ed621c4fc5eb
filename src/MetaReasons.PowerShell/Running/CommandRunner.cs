using System.Management.Automation;
using MetaReasons.Engine;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Running;

/// <summary>
/// Runs the steps of one cmdlet: it checks the arguments, gives errors their ids, shows progress and warnings, and
/// obeys Ctrl+C.
/// </summary>
internal sealed class CommandRunner : IDisposable
{
    private const int FirstBatch = 16;
    private const int LargestBatch = 1024;
    private const int ProgressId = 0x4D52;

    private readonly PSCmdlet cmdlet;
    private readonly Action<ErrorRecord> onError;
    private readonly CancellationTokenSource stop = new();
    private Worker? worker;
    private ProgressMonitor.Step? shownProgress;

    /// <param name="onError">Called with every error before it is reported.</param>
    public CommandRunner(PSCmdlet cmdlet, Action<ErrorRecord> onError)
    {
        this.cmdlet = cmdlet;
        this.onError = onError;
        Monitor = new ProgressMonitor(stop.Token);
    }

    public ProgressMonitor Monitor { get; }

    public void Begin(Action step) =>
        Guard(() =>
        {
            CommandLine.Check(cmdlet);
            step();
        });

    public void Process(Action step) => Guard(step);

    public void End(Action step) =>
        Guard(() =>
        {
            step();
            ShowWarnings();
            HideProgress();
        });

    public void Stop() => stop.Cancel();

    public void Dispose() => worker?.Dispose();

    /// <summary>
    /// Does work that may be long. It runs on another thread, so it must not write to the pipeline or resolve paths.
    /// </summary>
    public void Run(Action job)
    {
        worker ??= new Worker();
        worker.Run(job, ShowProgress, stop.Cancel);
        ShowWarnings();
    }

    public T Run<T>(Func<T> job)
    {
        T result = default!;
        Run(() =>
        {
            result = job();
        });
        return result;
    }

    /// <summary>Lets a job inside <see cref="Run(Action)"/> do something that needs the pipeline thread.</summary>
    public void OnPipelineThread(Action action) =>
        worker!.CallBack(() =>
        {
            Monitor.ThrowIfCancelled();
            action();
        });

    /// <summary>
    /// Writes a lazy sequence. It is computed off the pipeline thread, and only as far as it is consumed.
    /// </summary>
    public void Stream<T>(Func<IEnumerable<T>> source)
    {
        IEnumerator<T>? items = null;
        var batch = new List<T>();
        try
        {
            for (var size = FirstBatch; ; size = Math.Min(size * 4, LargestBatch))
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
    public void WriteFile(string path, bool passThru, Action<string> write)
    {
        var file = cmdlet.FullPath(path);
        if (!cmdlet.ShouldProcess(file))
            return;
        Run(() => write(file));
        if (passThru)
            Emit([new FileInfo(file)]);
    }

    public void Emit<T>(IEnumerable<T> items)
    {
        HideProgress();
        foreach (var item in items)
            cmdlet.WriteObject(item);
    }

    /// <summary>Writes an error that does not end the command.</summary>
    public void Report(ErrorRecord error)
    {
        onError(error);
        cmdlet.WriteError(error);
    }

    public void ShowWarnings()
    {
        foreach (var warning in Monitor.TakeWarnings())
            cmdlet.WriteWarning(warning);
    }

    /// <summary>Runs a step, and ends the command if it fails in an expected way.</summary>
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
            onError(error);
            cmdlet.ThrowTerminatingError(error);
        }
    }

    private void ShowProgress()
    {
        ShowWarnings();
        if (Monitor.Progress is not { } step || step == shownProgress)
            return;
        shownProgress = step;
        var progress = NewProgress(step.Status);
        progress.PercentComplete = Math.Clamp(step.Percent, -1, 100);
        cmdlet.WriteProgress(progress);
    }

    private void HideProgress()
    {
        if (shownProgress is null)
            return;
        shownProgress = null;
        var progress = NewProgress("Done");
        progress.RecordType = ProgressRecordType.Completed;
        cmdlet.WriteProgress(progress);
    }

    private ProgressRecord NewProgress(string status) => new(ProgressId, cmdlet.MyInvocation.MyCommand.Name, status);
}
