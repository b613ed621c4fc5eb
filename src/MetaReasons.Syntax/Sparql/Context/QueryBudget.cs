using System.Diagnostics;
using MetaReasons.Engine;

namespace MetaReasons.Syntax.Sparql.Context;

/// <summary>
/// Ends a query that is cancelled, out of time or out of memory. Every loop over rows or statements ticks it.
/// </summary>
/// <param name="pace"><inheritdoc cref="QueryContext.Pace"/></param>
internal sealed class QueryBudget(ProgressMonitor monitor, TimeSpan? timeout, long? memory = null, Action? pace = null)
{
    /// <summary>An array's header and its entry in a hash table, with room to grow.</summary>
    private const int EntryBytes = 64;

    private readonly long start = Stopwatch.GetTimestamp();
    private int ticks;
    private long held;

    public TimeSpan Remaining => (timeout ?? TimeSpan.MaxValue) - Stopwatch.GetElapsedTime(start);

    public void Tick()
    {
        if ((ticks++ & 255) == 0)
            Check();
    }

    /// <summary>
    /// Counts an entry that the query keeps. It is an estimate, and nothing is given back before the query ends.
    /// </summary>
    public void Hold(long bytes = 0)
    {
        held += EntryBytes + bytes;
        if (held > memory)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"The query needs more than {memory:N0} bytes of memory. Narrow it, or allow more memory."
            );
    }

    /// <summary>Counts each row as it passes on its way to being kept.</summary>
    public IEnumerable<int[]> Holding(IEnumerable<int[]> rows) => memory is null ? rows : rows.Select(HoldRow);

    public void Check()
    {
        monitor.ThrowIfCancelled();
        pace?.Invoke();
        if (Remaining <= TimeSpan.Zero)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"The query ran for more than {timeout?.TotalSeconds} s. Narrow it, or allow more time."
            );
    }

    private int[] HoldRow(int[] row)
    {
        Hold(row.Length * sizeof(int));
        return row;
    }
}
