using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Ontologies;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Provenance;

/// <summary>Something that holds in a dataset, as all that propagation needs of a reasoner.</summary>
/// <param name="Main">The statement that stands for it; null if the dataset has none.</param>
/// <param name="Axiom">In Manchester syntax with full IRIs, if it was asked for that way.</param>
/// <param name="Justify">
/// Given a limit, the statements of up to so many justifications, and why there may be more.
/// </param>
internal sealed record Entailment(
    DatasetEntry Dataset,
    Triple? Main,
    string? Axiom,
    AxiomBox Box,
    Func<int, (IEnumerable<Triple> Statements, string? Gap)> Justify
)
{
    /// <summary>The statements on which an atom counts as its own; none unless it is asserted.</summary>
    public IReadOnlyList<Triple> Own { get; init; } = [];
}
