namespace MetaReasons.Syntax.Sparql.Algebra;

/// <summary>
/// One operation of an update request. A graph is named by its IRI, and null stands for the default graph.
/// </summary>
internal abstract record UpdateOperation
{
    public bool Silent { get; init; }

    /// <summary>
    /// Every form of INSERT and DELETE. The DATA forms have an empty pattern, which has one solution.
    /// </summary>
    internal sealed record Modify(
        Symbols Symbols,
        string? With,
        QuadBlock[] Delete,
        QuadBlock[] Insert,
        DatasetClause? Using,
        Selection Where
    ) : UpdateOperation;

    internal sealed record Load : UpdateOperation;

    internal sealed record Create(string Graph) : UpdateOperation;

    /// <summary>CLEAR or DROP.</summary>
    internal sealed record Clear(GraphScope Scope, string? Graph, bool Drops) : UpdateOperation;

    /// <summary>ADD, COPY or MOVE.</summary>
    internal sealed record Transfer(string? From, string? To, bool Replaces, bool Moves) : UpdateOperation;
}

internal enum GraphScope
{
    One,
    Named,
    All,
}

/// <param name="Graph">Null outside GRAPH.</param>
internal sealed record QuadBlock(QueryTerm? Graph, TriplePattern[] Triples)
{
    public IEnumerable<int> Slots =>
        Triples.SelectMany(triple => triple.InScope).Concat(Graph is { } graph ? QueryTerm.Variables(graph) : []);
}
