using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules;

/// <summary>A set of inference rules. It adds no terms, and may close many graphs at once.</summary>
internal interface IRuleSet
{
    Closure Close(Graph asserted, TermSource terms, ProgressMonitor monitor);

    /// <summary>
    /// The closure of <paramref name="asserted"/>, given the closure of all of it but <paramref name="added"/>. The
    /// earlier closure is not changed.
    /// </summary>
    Closure Extend(Closure earlier, Graph asserted, Graph added, TermSource terms, ProgressMonitor monitor) =>
        Update(earlier, asserted, added, Graph.Empty, terms, monitor);

    /// <summary>
    /// The closure of <paramref name="asserted"/>, given its exact differences from the graph that
    /// <paramref name="earlier"/> closed.
    /// </summary>
    Closure Update(
        Closure earlier,
        Graph asserted,
        Graph added,
        Graph removed,
        TermSource terms,
        ProgressMonitor monitor
    );
}
