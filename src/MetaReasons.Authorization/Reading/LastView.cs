using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Closures;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// The latest closure of what one set of rules makes readable in one dataset, from which the next state's is
/// maintained.
/// </summary>
internal sealed class LastView
{
    private volatile Known? known;

    public Closure Close(Materialization full, Graph readable, ProgressMonitor monitor)
    {
        var near = known is { } last && last.CanLeadTo(full) ? last.Closed : null;
        var closure = full.Close(readable, monitor, near);
        known = new Known(new ClosedGraph(readable, closure), full.ContinuationTest());
        return closure;
    }

    private sealed record Known(ClosedGraph Closed, Func<Materialization, bool> CanLeadTo);
}
