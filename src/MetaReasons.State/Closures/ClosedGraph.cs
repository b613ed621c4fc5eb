using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.State.Closures;

/// <summary>
/// A graph and its closure. Any such pair is a sound place to start for another graph; the nearer, the quicker.
/// </summary>
internal sealed record ClosedGraph(Graph Input, Closure Closure)
{
    /// <summary>The same, given the change that makes it from this one's.</summary>
    public Closure MovedTo(Graph input, GraphChange change, TermSource terms, ProgressMonitor monitor) =>
        change.Count == 0
            ? Closure
            : RuleSets.For(Closure.Reasoning).Update(Closure, input, change.Added, change.Removed, terms, monitor);

    /// <summary>
    /// The closure of <paramref name="input"/>, by maintaining this one. The rule set rebuilds where that is cheaper.
    /// </summary>
    public Closure MovedTo(Graph input, TermSource terms, ProgressMonitor monitor)
    {
        return Math.Abs(input.Count - Input.Count) > input.Count / 4
            ? RuleSets.For(Closure.Reasoning).Close(input, terms, monitor)
            : MovedTo(input, input.ChangeFrom(Input), terms, monitor);
    }
}
