using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Explanations;

/// <summary>
/// Justifies what a user sees from what they may read. No proof has a leaf outside readable(u, d), or a step in
/// denied(u, d).
/// </summary>
internal sealed class Justifier(UserView view)
{
    /// <param name="claim">One that the user sees.</param>
    public (IReadOnlyList<Justification> Found, bool IsComplete) All(DatasetEntry dataset, Claim claim, int limit)
    {
        var visible = view.Visible(dataset);
        var prover = ProverFor(dataset);
        var (found, isComplete) = HittingSetTree.Search(
            removed =>
            {
                if (HasPolicies(dataset))
                    return MetaProver.Justify(view, visible.Readable(view.Monitor).Except(Graph.Of(removed)), claim);
                return removed.Count == 0 ? prover.Justify(claim) : prover.JustifyWithout(claim, removed);
            },
            limit,
            view.Monitor
        );
        return ([.. found.Select(each => Showable(each, claim, visible, prover))], isComplete);
    }

    /// <summary>
    /// One justification, without the search for others. It prefers one whose proof needs no denied step.
    /// </summary>
    /// <param name="claim">One that the user sees.</param>
    public Justification One(DatasetEntry dataset, Claim claim)
    {
        var visible = view.Visible(dataset);
        var prover = ProverFor(dataset);
        if (HasPolicies(dataset))
        {
            var throughPolicies = MetaProver.Justify(view, visible.Readable(view.Monitor), claim)!;
            return Showable(throughPolicies, claim, visible, prover);
        }

        var found = prover.Justify(claim)!;
        if (HasHiddenStep(found, visible) && prover.ProveAvoiding(claim, visible.Hides) is { } undenied)
            found = prover.Within(Graph.Of(undenied.Leaves())).Justify(claim) ?? found;
        return Showable(found, claim, visible, prover);
    }

    private static bool HasHiddenStep(Justification found, VisibleStatements visible) =>
        found.Proof.Steps().Any(step => step.Conclusion is { } each && visible.Hides(each));

    /// <summary>
    /// The justification with a proof that shows no denied step: another proof from the same statements, or else this
    /// one with those steps folded away.
    /// </summary>
    private static Justification Showable(Justification found, Claim claim, VisibleStatements visible, Prover prover)
    {
        if (!HasHiddenStep(found, visible))
            return found;
        var undenied = prover.Within(Graph.Of(found.Statements)).ProveAvoiding(claim, visible.Hides);
        return found with { Proof = undenied ?? found.Proof.Fold(visible.Hides) };
    }

    private bool HasPolicies(DatasetEntry dataset) =>
        dataset.IsMeta && view.Catalog.Policies.Any(policy => policy.Construct is not null);

    private Prover ProverFor(DatasetEntry dataset)
    {
        var visible = view.Visible(dataset);
        return new Prover(
            visible.ClosureWithDenied(view.Monitor),
            visible.Readable(view.Monitor),
            view.Terms,
            view.Monitor
        );
    }
}
