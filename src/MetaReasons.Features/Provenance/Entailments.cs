using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs;
using MetaReasons.Features.Explanations;
using MetaReasons.Features.Ontologies;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Provenance;

/// <summary>
/// Finds what a user asks the provenance of, among what they see. Each method gives null if it is not there.
/// </summary>
/// <param name="timeout">For the tableau, in each dataset.</param>
internal sealed class Entailments(JustificationSearch search, TimeSpan? timeout)
{
    private readonly UserView view = search.View;

    public Entailment? Of(DatasetEntry dataset, Triple statement)
    {
        var visible = view.Visible(dataset);
        if (visible.Asserted(view.Monitor).Contains(statement))
            return Asserted(dataset, [statement], null);
        return visible.Statements(view.Monitor).Contains(statement) ? Derived(dataset, [statement], null) : null;
    }

    /// <summary>An axiom in the dataset's closure.</summary>
    public Entailment? Of(DatasetEntry dataset, AxiomMatcher axiom)
    {
        if (axiom.Asserted(dataset) is { } asserted)
            return Asserted(dataset, [.. asserted.MainStatements], asserted.Text);
        return axiom.Visible(dataset) is { } derived ? Derived(dataset, [.. derived.MainStatements], derived) : null;
    }

    public Entailment? Of(DatasetEntry dataset, ConflictInfo conflict)
    {
        if (new Explainer(view).ClaimOf(dataset, conflict) is not { } claim)
            return null;
        return new(dataset, null, null, AxiomBox.ABox, limit =>
        {
            var found = search.AllOfConflict(dataset, claim, limit);
            return (found.Statements, found.Gap);
        });
    }

    public Entailment? ByTableau(DatasetEntry dataset, OwlAxiom axiom)
    {
        if (TableauProof.Of(view, dataset, axiom, timeout) is not { } proof)
            return null;
        proof.WarnIfInconsistent(proof.First);
        return new(dataset, null, ManchesterPrinter.FullIris.Print(axiom), AxiomParts.BoxOf(axiom), limit =>
        {
            var (found, isComplete) = proof.All(limit);
            var statements = found.SelectMany(axioms => axioms).SelectMany(each => each.Statements);
            return (statements, isComplete ? null : "The search was cut short. Raise -Limit, or -Timeout.");
        });
    }

    private static Entailment Asserted(DatasetEntry dataset, Triple[] mains, string? axiom) =>
        new(dataset, mains[0], axiom, Boxes.Of(mains[0]), _ => (mains, null)) { Own = mains };

    private Entailment Derived(DatasetEntry dataset, Triple[] goals, AxiomMatch? asked) =>
        new(dataset, goals[0], asked?.Text, Boxes.Of(goals[0]), limit =>
        {
            var searches = Array.ConvertAll(goals, goal =>
                search.All(
                    dataset,
                    new Claim([goal], null, view.Terms),
                    asked?.Axiom ?? search.AxiomOf(dataset, goal),
                    limit,
                    timeout
                )
            );
            return (
                searches.SelectMany(each => each.Statements),
                searches.Select(each => each.Gap).FirstOrDefault(gap => gap is not null)
            );
        });
}
