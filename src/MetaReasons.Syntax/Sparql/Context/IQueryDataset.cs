using MetaReasons.Engine.Graphs;

namespace MetaReasons.Syntax.Sparql.Context;

/// <summary>The graphs that a query may read. Members may be costly, so a query touches only those it needs.</summary>
internal interface IQueryDataset
{
    StatementSet Default { get; }

    /// <summary>The graphs that <c>GRAPH ?g</c> ranges over.</summary>
    IEnumerable<int> GraphNames { get; }

    /// <summary>
    /// Null for an unknown graph. It may answer for a graph that <see cref="GraphNames"/> does not list.
    /// </summary>
    StatementSet? Named(int graphIri);
}
