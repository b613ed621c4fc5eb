using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Axioms;

namespace MetaReasons.Engine.Rules.Evaluation;

/// <summary>
/// The state of a finished <see cref="Fixpoint"/> apart from its facts, from which any number of later ones may
/// continue. Never written to.
/// </summary>
/// <param name="Literals">Null for a rule set without equality.</param>
/// <param name="Auxiliary">The tables that are no part of the closure.</param>
/// <param name="Used">The terms for which <see cref="TermRules"/> makes facts.</param>
internal sealed record Checkpoint(
    Literals? Literals,
    (int Key, Relation Pairs)[] Auxiliary,
    int[] Transitive,
    AxiomIndex.Started Axioms,
    int[] Used,
    long[] EquatedLiterals
);
