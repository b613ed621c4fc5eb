namespace MetaReasons.Engine.Rules.Tables;

/// <summary>
/// Counts what the tables of one closure take, so that <see cref="ProgressMonitor.FactLimit"/> ends it before memory
/// runs out.
/// </summary>
internal sealed class MemoryBudget(ProgressMonitor monitor)
{
    private long held;
    private long buffered;

    public static void ThrowIfNoArrayHolds(long count)
    {
        if (count > Array.MaxLength)
        {
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"Reasoning implies {count:N0} statements of one property, more than it can have. "
                    + "Split the dataset, or choose less reasoning."
            );
        }
    }

    /// <summary>Counts facts that join the tables, or leave them if the number is negative.</summary>
    public void Hold(long more) => monitor.ThrowIfTooMany(held += more);

    /// <summary>Counts room for pending facts in the same way.</summary>
    public void Buffer(long more) => monitor.ThrowIfTooMany(buffered += more);
}
