using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Ontology.Models;

/// <summary>One way in which an individual breaks an axiom.</summary>
/// <param name="Problem">Completes a sentence that starts with the individual.</param>
/// <param name="Statements">The data that bears on it.</param>
internal sealed record Breach(int Individual, string Problem, IEnumerable<Triple> Statements);
