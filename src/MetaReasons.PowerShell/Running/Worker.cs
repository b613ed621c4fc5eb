using System.Collections.Concurrent;

namespace MetaReasons.PowerShell.Running;

/// <summary>
/// The one thread on which a command does its work, so that the pipeline thread is free to show progress.
/// </summary>
internal sealed class Worker : IDisposable
{
    // The parsers' depth limits must not depend on a platform's default.
    private const int StackBytes = 16 << 20;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);
    private readonly BlockingCollection<Action> jobs = [];

    /// <summary>What the running job asks of the waiting thread. Null says that the job has ended.</summary>
    private readonly BlockingCollection<Action?> callbacks = [];

    public Worker() => new Thread(Serve, StackBytes) { IsBackground = true, Name = "MetaReasons" }.Start();

    /// <summary>
    /// Runs a job. It always waits for the job to end, so that nothing runs on behind a stopped command.
    /// </summary>
    /// <param name="tick">Called on the waiting thread now and then.</param>
    /// <param name="cancel">Asks the job to end, when <paramref name="tick"/> has thrown.</param>
    public void Run(Action job, Action tick, Action cancel)
    {
        var done = new TaskCompletionSource();
        jobs.Add(() =>
        {
            Complete(done, job);
            callbacks.Add(null);
        });

        try
        {
            Wait(tick);
        }
        catch
        {
            cancel();
            Wait(() => { });
            throw;
        }
        done.Task.GetAwaiter().GetResult();
    }

    /// <summary>
    /// From inside a job, runs something on the thread that waits for the job. Its exception comes back to the job.
    /// </summary>
    public void CallBack(Action action)
    {
        var done = new TaskCompletionSource();
        callbacks.Add(() => Complete(done, action));
        done.Task.GetAwaiter().GetResult();
    }

    public void Dispose() => jobs.CompleteAdding();

    private static void Complete(TaskCompletionSource done, Action action)
    {
        try
        {
            action();
            done.SetResult();
        }
        catch (Exception failure)
        {
            done.SetException(failure);
        }
    }

    private void Wait(Action tick)
    {
        while (true)
        {
            if (!callbacks.TryTake(out var callback, Tick))
                tick();
            else if (callback is null)
                return;
            else
                callback();
        }
    }

    private void Serve()
    {
        foreach (var job in jobs.GetConsumingEnumerable())
            job();
    }
}
