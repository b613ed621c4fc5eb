namespace MetaReasons.Engine.Graphs;

/// <summary>The exact difference from one graph to another.</summary>
/// <param name="Added">Statements that the first lacks.</param>
/// <param name="Removed">Statements that it has.</param>
internal sealed record GraphChange(Graph Added, Graph Removed)
{
    public static readonly GraphChange None = new(Graph.Empty, Graph.Empty);

    public long Count => Added.Count + Removed.Count;

    public Graph Touched => Added.Union(Removed);
}
