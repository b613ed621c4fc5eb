using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs.Justifications;

namespace MetaReasons.Features.Explanations;

/// <summary>
/// Joins the justifications of the rules, which are statements, with those of the tableau, which are whole axioms.
/// </summary>
internal sealed class JustificationMerger(ReadOntology ontology)
{
    private readonly HashSet<Triple> mainStatements =
    [
        .. ontology.Axioms.Where(each => each.Axiom is not OwlAxiom.Declaration).Select(each => each.Statements[0]),
    ];

    /// <summary>
    /// Where both have the same, that of the rules stays, for its proof. One of theirs goes if the tableau needs only a
    /// part of it.
    /// </summary>
    /// <param name="isVoid">True for a justification of the tableau that is not to count.</param>
    public (List<Justification> ByRules, List<ReadAxiom[]> ByTableau) Merge(
        IReadOnlyList<Justification> byRules,
        IEnumerable<ReadAxiom[]> byTableau,
        Func<ReadAxiom[], bool> isVoid
    )
    {
        var others = byTableau.Where(axioms => !byRules.Any(each => AreSame(each, axioms)) && !isVoid(axioms)).ToList();
        var minimal = byRules.Where(each =>
            !others.Exists(axioms => MainsOf(each).IsProperSupersetOf(MainsOf(axioms)))
        );
        return ([.. minimal], others);
    }

    private static IEnumerable<Triple> MainsOf(ReadAxiom[] axioms) => axioms.Select(each => each.Statements[0]);

    private HashSet<Triple> MainsOf(Justification found) => [.. found.Statements.Where(mainStatements.Contains)];

    private bool AreSame(Justification found, ReadAxiom[] axioms) =>
        MainsOf(found).SetEquals(MainsOf(axioms))
        || !found.Statements.Except(axioms.SelectMany(each => each.Statements)).Any();
}
