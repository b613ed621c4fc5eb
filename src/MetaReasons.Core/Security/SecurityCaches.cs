using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>
/// What has been worked out about rules, for reuse across calls and users. Every key holds the serial of the state
/// that its value came from, so an entry is never stale, only unused. Weights count statements or ids.
/// </summary>
internal sealed class SecurityCaches
{
    public RecentCache<string, Sight> Sights { get; } = new(capacity: 8_000_000);

    public RecentCache<(long Full, string Restriction, string Inputs), Coverage> Coverages { get; } = new(capacity: 8_000_000);

    /// <summary>The statements of full(d) whose object is a blank node.</summary>
    public RecentCache<long, Graph> BlankLinks { get; } = new(capacity: 2_000_000);
}
