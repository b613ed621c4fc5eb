using System.Diagnostics;

namespace MetaReasons.Server.Limits;

/// <summary>
/// Makes slow queries give way. While users who have no slow query wait for answers, the slow ones pause so that
/// together they take a quarter of the cores.
/// </summary>
internal sealed class Pacer
{
    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(1);
    private static readonly double SlowCores = Environment.ProcessorCount / 4.0;

    private readonly Dictionary<string, (int Requests, int Slow)> users = [];
    private volatile int quickRequests;
    private volatile int slowRequests;

    /// <summary>Counts a request until it is disposed.</summary>
    public Visit Enter(string user)
    {
        Count(user, requests: 1, slow: 0);
        return new Visit(this, user);
    }

    private void Count(string user, int requests, int slow)
    {
        lock (users)
        {
            var before = users.GetValueOrDefault(user);
            (int Requests, int Slow) after = (before.Requests + requests, before.Slow + slow);
            quickRequests += (after.Slow == 0 ? after.Requests : 0) - (before.Slow == 0 ? before.Requests : 0);
            slowRequests += slow;
            if (after.Requests == 0)
                users.Remove(user);
            else
                users[user] = after;
        }
    }

    internal sealed class Visit(Pacer pacer, string user) : IDisposable
    {
        private long sliceStart;
        private bool isSlow;

        /// <summary>Call it often, on the thread that does the work.</summary>
        public void Pace()
        {
            if (sliceStart == 0)
                sliceStart = Stopwatch.GetTimestamp();
            if (Stopwatch.GetElapsedTime(sliceStart) < (isSlow ? Slice : Slow))
                return;
            if (!isSlow)
                pacer.Count(user, requests: 0, slow: 1);
            isSlow = true;
            var pause = Slice * (pacer.slowRequests / SlowCores - 1);
            if (pacer.quickRequests > 0 && pause >= Slice)
                Thread.Sleep(pause);
            sliceStart = Stopwatch.GetTimestamp();
        }

        public void Dispose() => pacer.Count(user, requests: -1, slow: isSlow ? -1 : 0);
    }
}
