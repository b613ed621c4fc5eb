namespace MetaReasons.Server.Monitoring;

/// <summary>Does a job again and again on a thread of its own, and once more when it is disposed.</summary>
internal sealed class Repeater : IDisposable
{
    private readonly ManualResetEventSlim stopped = new();
    private readonly Thread thread;

    /// <param name="report">Hears of the job's failures, which would otherwise end the process.</param>
    public Repeater(TimeSpan pause, Action job, Action<Exception> report)
    {
        thread = new Thread(Repeat) { IsBackground = true, Name = "MetaReasons endpoint" };
        thread.Start();

        void Repeat()
        {
            for (var isLast = false; !isLast; )
            {
                isLast = stopped.Wait(pause);
                try
                {
                    job();
                }
                catch (Exception failure)
                {
                    report(failure);
                }
            }
        }
    }

    public void Dispose()
    {
        stopped.Set();
        thread.Join();
        stopped.Dispose();
    }
}
