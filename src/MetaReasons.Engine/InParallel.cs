using System.Runtime.ExceptionServices;

namespace MetaReasons.Engine;

/// <summary>Runs independent jobs, such as files to read or datasets to close, on every core.</summary>
internal static class InParallel
{
    /// <summary>
    /// Returns the results in the order of the items. A job's exception is rethrown unwrapped; if several jobs fail, it
    /// is that of the earliest item.
    /// </summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> job)
    {
        if (items.Count < 2)
            return [.. items.Select(job)];
        var results = new TResult[items.Count];
        var failures = new ExceptionDispatchInfo?[items.Count];
        Parallel.For(
            0,
            items.Count,
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            (i, loop) =>
            {
                try
                {
                    results[i] = job(items[i]);
                }
                catch (Exception failure)
                {
                    failures[i] = ExceptionDispatchInfo.Capture(failure);
                    loop.Break();
                }
            }
        );
        Array.Find(failures, failure => failure is not null)?.Throw();
        return results;
    }

    /// <summary>
    /// The same, a batch at a time, so that results stream and a reader who stops early spares the rest.
    /// </summary>
    public static IEnumerable<TResult> Stream<T, TResult>(IEnumerable<T> items, Func<T, TResult> job) =>
        items.Chunk(128).SelectMany(batch => Map(batch, job));
}
