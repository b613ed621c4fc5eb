using MetaReasons.Engine;

namespace MetaReasons.Features.Processes;

/// <summary>Bounds the search for one step, which joins and nested selections can make exponential.</summary>
internal sealed class SearchBudget(ProgressMonitor monitor)
{
    public const long MostTries = 100_000_000;

    /// <summary>What trying a location costs, in tries of a triple.</summary>
    public const int Location = 100;

    private long spent;

    public void Spend(int tries)
    {
        monitor.ThrowIfCancelled();
        spent += tries;
        if (spent > MostTries)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"Finding the next step of a process took more than {MostTries:N0} tries, "
                    + "so nothing was written. Make its queries more specific."
            );
    }
}
