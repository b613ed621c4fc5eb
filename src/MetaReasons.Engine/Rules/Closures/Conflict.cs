using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Rules.Closures;

/// <summary>Statements that hold in a closure and cannot all be true.</summary>
/// <param name="Rule">The rule's name in OWL 2 Profiles, such as "cax-dw".</param>
/// <param name="Statements">The rule's premises, without the cells of its lists.</param>
internal sealed record Conflict(string Rule, IReadOnlyList<Triple> Statements);
