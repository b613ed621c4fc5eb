using MetaReasons.Server.Http;

namespace MetaReasons.Server.Limits;

/// <summary>
/// Runs a few jobs at once, on threads of its own. Those who have jobs waiting take turns, and none gets more than half
/// of the threads.
/// </summary>
/// <param name="patience">How long a job may wait before it is turned away.</param>
internal sealed class FairQueue(int threadLimit, TimeSpan patience) : IDisposable
{
    // The parsers' depth limits must not depend on a platform's default.
    private const int StackBytes = 16 << 20;

    private readonly int share = Math.Max(1, threadLimit / 2);
    private readonly Dictionary<string, Lane> lanes = [];
    private readonly Queue<Lane> turns = new();
    private readonly List<Thread> threads = [];
    private int idle;
    private bool isStopped;

    public int Running { get; private set; }

    public int Waiting { get; private set; }

    /// <param name="cancellation">Withdraws the job if it has not begun.</param>
    public async Task<T> Run<T>(string owner, Func<T> work, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        var (lane, job) = Add(owner, () => Complete(result, work));
        Task waiting = result.Task.WaitAsync(patience, cancellation);
        await waiting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (result.Task.IsCompleted || !TryWithdraw(lane, job))
            return await result.Task;
        cancellation.ThrowIfCancellationRequested();
        throw HttpException.Busy("No slot came free in time.");
    }

    /// <summary>Returns once no job is running.</summary>
    public void Dispose()
    {
        lock (lanes)
        {
            isStopped = true;
            Monitor.PulseAll(lanes);
        }
        threads.ForEach(thread => thread.Join());
    }

    private static void Complete<T>(TaskCompletionSource<T> result, Func<T> work)
    {
        try
        {
            result.SetResult(work());
        }
        catch (Exception failure)
        {
            result.SetException(failure);
        }
    }

    private (Lane, LinkedListNode<Action>) Add(string owner, Action work)
    {
        lock (lanes)
        {
            if (isStopped)
                throw new OperationCanceledException();
            if (!lanes.TryGetValue(owner, out var lane))
                lanes[owner] = lane = new Lane(owner);
            var job = lane.Jobs.AddLast(work);
            Waiting++;
            Schedule(lane);
            WakeThread();
            return (lane, job);
        }
    }

    private bool TryWithdraw(Lane lane, LinkedListNode<Action> job)
    {
        lock (lanes)
        {
            if (job.List is null)
                return false;
            lane.Jobs.Remove(job);
            Waiting--;
            Schedule(lane);
            return true;
        }
    }

    /// <summary>Gives a lane a turn if it can use one, and forgets it if it is done.</summary>
    private void Schedule(Lane lane)
    {
        if (lane.HasTurn)
            return;
        if (lane.Jobs.Count > 0 && lane.Running < share)
        {
            lane.HasTurn = true;
            turns.Enqueue(lane);
        }
        else if (lane is { Jobs.Count: 0, Running: 0 })
        {
            lanes.Remove(lane.Owner);
        }
    }

    private void WakeThread()
    {
        if (turns.Count == 0 || isStopped)
            return;
        if (idle > 0)
        {
            idle--;
            Monitor.Pulse(lanes);
        }
        else if (threads.Count < threadLimit)
        {
            var thread = new Thread(Work, StackBytes) { IsBackground = true, Name = "MetaReasons request" };
            thread.UnsafeStart();
            threads.Add(thread);
        }
    }

    private void Work()
    {
        Lane? lane = null;
        while (Next(ref lane) is { } job)
            job();
    }

    /// <summary>Ends the job of the lane, and waits for another. Null when the queue has stopped.</summary>
    private Action? Next(ref Lane? lane)
    {
        lock (lanes)
        {
            if (lane is not null)
            {
                lane.Running--;
                Running--;
                Schedule(lane);
            }
            while (!isStopped)
            {
                if (!turns.TryDequeue(out lane))
                {
                    idle++;
                    Monitor.Wait(lanes);
                }
                else if (Begin(lane) is { } job)
                {
                    WakeThread();
                    return job;
                }
            }
            return null;
        }
    }

    /// <summary>Null if the lane's jobs have been withdrawn since it got its turn.</summary>
    private Action? Begin(Lane lane)
    {
        lane.HasTurn = false;
        var job = lane.Jobs.First?.Value;
        if (job is not null)
        {
            lane.Jobs.RemoveFirst();
            lane.Running++;
            Running++;
            Waiting--;
        }
        Schedule(lane);
        return job;
    }

    private sealed class Lane(string owner)
    {
        public string Owner => owner;

        public LinkedList<Action> Jobs { get; } = [];

        public int Running { get; set; }

        public bool HasTurn { get; set; }
    }
}
