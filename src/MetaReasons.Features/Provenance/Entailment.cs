using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Ontologies;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Provenance;

/// <summary>Something that holds in a dataset, as all that propagation needs of a reasoner.</summary>
/// <param name="Main">The statement that stands for it; null if the dataset has none.</param>
/// <param name="Axiom">In Manchester syntax with full IRIs, if it was asked for that way.</param>
/// <param name="Justify">
/// Given a limit, the statements of up to so many justifications, and whether those were all.
/// </param>
internal sealed record Entailment(
    DatasetEntry Dataset,
    Triple? Main,
    string? Axiom,
    AxiomBox Box,
    Func<int, (IEnumerable<Triple> Statements, bool IsComplete)> Justify
)
{
    /// <summary>The statements on which an atom counts as its own; none unless it is asserted.</summary>
    public IReadOnlyList<Triple> Own { get; init; } = [];

    /// <summary>Null if the user does not see the statement.</summary>
    public static Entailment? Of(UserView view, DatasetEntry dataset, Triple statement)
    {
        var visible = view.Visible(dataset);
        if (visible.Asserted(view.Monitor).Contains(statement))
            return Asserted(dataset, [statement], null);
        if (visible.Statements(view.Monitor).Contains(statement))
            return Derived(view, dataset, [statement], null);
        return null;
    }

    /// <summary>Null if the axiom is not in the closure that the user sees.</summary>
    public static Entailment? Of(UserView view, DatasetEntry dataset, AxiomMatcher axiom)
    {
        if (axiom.Asserted(dataset) is { } asserted)
            return Asserted(dataset, [.. asserted.MainStatements], asserted.Text);
        if (axiom.Visible(dataset) is { } derived)
            return Derived(view, dataset, [.. derived.MainStatements], derived.Text);
        return null;
    }

    /// <summary>Null if the tableau does not prove the axiom either, or the user may not see it.</summary>
    public static Entailment? ByTableau(UserView view, DatasetEntry dataset, OwlAxiom axiom, TimeSpan? timeout)
    {
        if (TableauProof.Of(view, dataset, axiom, timeout) is not { } proof)
            return null;
        proof.WarnIfInconsistent(proof.First);
        return new(dataset, null, ManchesterPrinter.FullIris.Print(axiom), AxiomParts.BoxOf(axiom), limit =>
        {
            var (found, isComplete) = proof.All(limit);
            return (found.SelectMany(axioms => axioms).SelectMany(each => each.Statements), isComplete);
        });
    }

    private static Entailment Asserted(DatasetEntry dataset, Triple[] mains, string? axiom) =>
        new(dataset, mains[0], axiom, Boxes.Of(mains[0]), _ => (mains, true)) { Own = mains };

    private static Entailment Derived(UserView view, DatasetEntry dataset, Triple[] goals, string? axiom) =>
        new(dataset, goals[0], axiom, Boxes.Of(goals[0]), limit =>
        {
            var searches = Array.ConvertAll(goals, goal => new Justifier(view).Of(dataset, goal, limit));
            return (
                searches.SelectMany(search => search.Found).SelectMany(justification => justification.Statements),
                searches.All(search => search.IsComplete)
            );
        });
}
