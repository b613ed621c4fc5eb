using MetaReasons.Engine;
using MetaReasons.Engine.Memory;

namespace MetaReasons.State.Closures;

/// <summary>The limits of an open store, which Set-MrStore changes.</summary>
internal sealed class StoreLimits
{
    /// <summary>What a fact takes in its tables and buffers while a closure is being made.</summary>
    private const int BytesOfFact = 48;

    /// <summary>How long a writer waits for another before it gets MrBusy.</summary>
    public TimeSpan BusyTimeout { get; set; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// How long the query of a rule or a security class may run before it counts as one that cannot be evaluated.
    /// </summary>
    public TimeSpan PolicyTimeout { get; set; } = TimeSpan.FromSeconds(60);

    /// <summary>
    /// The most facts that one closure may have. By default, no more than the process has memory for.
    /// </summary>
    public long FactLimit { get; set; } = Math.Min(ProgressMonitor.DefaultFactLimit, ProcessMemory.Total / BytesOfFact);
}
