namespace MetaReasons.Core.Sparql.Algebra;

/// <summary>One operation of an update request. A graph is named by its IRI, and null stands for the default graph.</summary>
internal abstract record Operation
{
    public bool Silent { get; init; }

    /// <summary>Every form of INSERT and DELETE. The DATA forms have an empty pattern, which has one solution.</summary>
    internal sealed record Modify(Symbols Symbols, string? With, QuadBlock[] Delete, QuadBlock[] Insert, DatasetClause? Using, Selection Where) : Operation;

    internal sealed record Load : Operation;

    internal sealed record Create(string Graph) : Operation;

    /// <summary>CLEAR or DROP.</summary>
    internal sealed record Clear(GraphScope Scope, string? Graph, bool Drops) : Operation;

    /// <summary>ADD, COPY or MOVE.</summary>
    internal sealed record Transfer(string? From, string? To, bool Replaces, bool Moves) : Operation;
}

internal enum GraphScope
{
    One,
    Named,
    All,
}

/// <param name="Graph">Null outside GRAPH.</param>
internal sealed record QuadBlock(Node? Graph, TriplePattern[] Triples)
{
    public IEnumerable<int> Slots => Triples.SelectMany(triple => triple.InScope).Concat(Graph is { } graph ? Node.Variables(graph) : []);
}
