using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Ontology;

/// <summary>An axiom with the statements that it was read from.</summary>
/// <param name="Axiom">A logical axiom or a declaration.</param>
/// <param name="Statements">The main statement, then its parts.</param>
internal sealed record ReadAxiom(OwlAxiom Axiom, Triple[] Statements);

/// <summary>The logical content of a graph.</summary>
/// <param name="Axioms">What could be read.</param>
/// <param name="Unread">Each logical statement that is malformed or outside OWL 2 DL.</param>
internal sealed record ReadOntology(IReadOnlyList<ReadAxiom> Axioms, IReadOnlyList<SetAside> Unread);
