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
    /// <summary>
    /// The closure of <paramref name="input"/>, by maintaining this one. The rule set rebuilds where that is cheaper.
    /// </summary>
    public Closure MovedTo(Graph input, TermSource terms, ProgressMonitor monitor)
    {
        var rules = RuleSets.For(Closure.Reasoning);
        if (Math.Abs(input.Count - Input.Count) > input.Count / 4)
            return rules.Close(input, terms, monitor);
        var added = input.Except(Input);
        var removed = Input.Except(input);
        return added.IsEmpty && removed.IsEmpty
            ? Closure
            : rules.Update(Closure, input, added, removed, terms, monitor);
    }
}
