using MetaReasons.Core.State;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;

namespace MetaReasons.Core.Security;

/// <summary>The latest closure of what one set of rules makes readable in one dataset, from which the next state's is maintained.</summary>
internal sealed class LastView
{
    private volatile Known? known;

    public Closure Close(Materialization full, Graph readable, ProgressMonitor monitor)
    {
        var near = known is { } last && last.IsSound(full.Reasoning, full.TermCount) ? last.Closed : null;
        var closure = full.Close(readable, monitor, near);
        known = new Known(new ClosedGraph(readable, closure), full.Soundness());
        return closure;
    }

    private sealed record Known(ClosedGraph Closed, Func<Reasoning, int, bool> IsSound);
}
