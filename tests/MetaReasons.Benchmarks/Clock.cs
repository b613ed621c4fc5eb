using System.Diagnostics;

namespace MetaReasons.Benchmarks;

internal static class Clock
{
    public static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Repeats the work until the JIT compiler has had time to optimize it.</summary>
    public static void WarmUp(Action work)
    {
        for (var spent = 0.0; spent < 3; )
            spent += Seconds(work);
    }

    public static double Median(IEnumerable<double> times)
    {
        var sorted = times.Order().ToList();
        return sorted[sorted.Count / 2];
    }
}
