using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Closures;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// What one set of rules last made readable in one dataset, from which the next state's view is maintained.
/// </summary>
internal sealed class LastView
{
    private volatile Selection? selection;
    private volatile Closing? closing;

    /// <summary>What the rules make readable. It judges again only what has changed since the last state.</summary>
    public Graph Readable(Materialization full, Graph reachable, ReadRules rules)
    {
        var readable = Maintained(full, reachable, rules) ?? rules.Readable(reachable, owned: Graph.Empty);
        selection = new Selection(reachable, rules, readable, full.ContinuationTest());
        return readable;
    }

    public Closure Close(Materialization full, Graph readable, ProgressMonitor monitor)
    {
        var near = closing is { } last && last.CanLeadTo(full) ? last.Closed : null;
        var closure = full.Close(readable, monitor, near);
        closing = new Closing(new ClosedGraph(readable, closure), full.ContinuationTest());
        return closure;
    }

    private Graph? Maintained(Materialization full, Graph reachable, ReadRules rules)
    {
        if (selection is not { } last || !last.CanLeadTo(full) || rules.ChangeFrom(last.Rules) is not { } change)
            return null;
        var touched = reachable.ChangeFrom(last.Reachable).Touched.Union(change.Within(reachable));
        return last.Readable.With(touched, holding: rules.Readable(touched.Intersect(reachable), owned: Graph.Empty));
    }

    private sealed record Selection(
        Graph Reachable,
        ReadRules Rules,
        Graph Readable,
        Func<Materialization, bool> CanLeadTo
    );

    private sealed record Closing(ClosedGraph Closed, Func<Materialization, bool> CanLeadTo);
}
