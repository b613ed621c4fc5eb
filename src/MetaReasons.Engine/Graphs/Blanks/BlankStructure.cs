namespace MetaReasons.Engine.Graphs.Blanks;

/// <summary>Blank nodes that statements connect, with every statement that touches them.</summary>
/// <param name="Hash">24 hexadecimal digits that depend on no label, id or order.</param>
/// <param name="Statements">In canonical order: structures with one hash correspond index by index.</param>
/// <param name="Nodes">In canonical order too.</param>
internal sealed record BlankStructure(string Hash, IReadOnlyList<Triple> Statements, IReadOnlyList<int> Nodes);
