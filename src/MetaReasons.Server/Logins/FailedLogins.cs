namespace MetaReasons.Server.Logins;

/// <summary>Counts the failures under each key for a minute from its first, and spaces its later attempts.</summary>
internal sealed class FailedLogins(int limit, TimeProvider clock)
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, Failures> failures = [];
    private readonly long start = clock.GetTimestamp();
    private TimeSpan swept;

    private TimeSpan Now => clock.GetElapsedTime(start);

    /// <summary>How long the key stays over the limit; null if it is not.</summary>
    public TimeSpan? BlockedFor(string key)
    {
        lock (failures)
            return Current(key) is { } known && known.Count >= limit ? known.End - Now : null;
    }

    /// <summary>Counts a failure. False if the key was at the limit already.</summary>
    public bool Add(string key)
    {
        lock (failures)
        {
            if (Now - swept > Window)
            {
                swept = Now;
                foreach (var (old, _) in failures.Where(each => each.Value.End <= swept))
                    failures.Remove(old);
            }
            var known = Current(key) ?? (failures[key] = new Failures(Now + Window));
            return known.Count++ < limit;
        }
    }

    /// <summary>Takes back a failure that was counted before its outcome was known.</summary>
    public void Forgive(string key)
    {
        lock (failures)
        {
            if (Current(key) is { } known && --known.Count <= 0)
                failures.Remove(key);
        }
    }

    /// <summary>
    /// Books the key's next turn among those of this spacing, and returns the wait; null if it is too long.
    /// </summary>
    public TimeSpan? TakeTurn(string key, TimeSpan spacing, TimeSpan patience)
    {
        lock (failures)
        {
            if (Current(key) is not { } known)
                return TimeSpan.Zero;
            var now = Now;
            var next = known.NextTurns.GetValueOrDefault(spacing);
            var wait = next > now ? next - now : TimeSpan.Zero;
            if (wait > patience)
                return null;
            known.NextTurns[spacing] = now + wait + spacing;
            return wait;
        }
    }

    private Failures? Current(string key) => failures.TryGetValue(key, out var known) && known.End > Now ? known : null;

    private sealed class Failures(TimeSpan end)
    {
        public TimeSpan End => end;

        public int Count { get; set; }

        public Dictionary<TimeSpan, TimeSpan> NextTurns => field ??= [];
    }
}
