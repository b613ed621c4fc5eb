namespace MetaReasons.Server;

/// <summary>Counts the failures of each name, known or not, for a minute from its first.</summary>
internal sealed class FailedLogins(int limit, TimeProvider clock)
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, (long First, int Count)> failures = [];

    public TimeSpan? BlockedFor(string account)
    {
        lock (failures)
            return
                failures.TryGetValue(account, out var known)
                && known.Count >= limit
                && Left(known.First) is { Ticks: > 0 } left
                ? left
                : null;
    }

    public void Add(string account)
    {
        lock (failures)
        {
            foreach (var (other, _) in failures.Where(each => Left(each.Value.First) <= TimeSpan.Zero))
                failures.Remove(other);
            failures[account] = failures.TryGetValue(account, out var known)
                ? (known.First, known.Count + 1)
                : (clock.GetTimestamp(), 1);
        }
    }

    private TimeSpan Left(long first) => Window - clock.GetElapsedTime(first);
}
