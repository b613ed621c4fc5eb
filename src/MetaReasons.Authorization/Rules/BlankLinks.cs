using System.Runtime.CompilerServices;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Closures;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// Finds the statements of full(d) whose object is a blank node. A relation that an edit left alone is not searched
/// again.
/// </summary>
internal static class BlankLinks
{
    private static readonly ConditionalWeakTable<Relation, Relation> Known = [];

    public static Graph In(Materialization full, ProgressMonitor monitor)
    {
        var statements = full.Closure(monitor).Statements;
        var terms = full.Terms;
        bool IsLink(long pair) => terms.IsBlank(Pair.Second(pair));
        if (statements is Graph graph)
            return Graph.Of(graph.Predicates, p =>
                graph[p].Where(IsLink, ofRoot: Known.GetValue(graph[p].Root, root => root.Where(IsLink)))
            );
        var blanks = full.Base(monitor)
            .All()
            .SelectMany(triple => new[] { triple.S, triple.O })
            .Where(terms.IsBlank)
            .Distinct();
        return Graph.Of(blanks.SelectMany(blank => statements.Match(Vocabulary.None, Vocabulary.None, blank)));
    }
}
