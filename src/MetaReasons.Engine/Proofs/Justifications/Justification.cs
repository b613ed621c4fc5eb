using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Proofs.Justifications;

/// <summary>Why a statement or a conflict follows.</summary>
/// <param name="Statements">
/// Asserted statements that entail it, with those that were free, while no proper subset does.
/// </param>
/// <param name="Proof">Its leaves are these statements, and free ones.</param>
internal sealed record Justification(IReadOnlyList<Triple> Statements, Proof Proof);
