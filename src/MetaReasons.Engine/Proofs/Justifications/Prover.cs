using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs.Steps;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Justifications;

/// <summary>
/// Justifies what holds in a closure: it searches backwards for a proof, and then drops the leaves that are not needed.
/// </summary>
/// <param name="asserted">The graph that was closed.</param>
internal sealed class Prover(Closure closure, Graph asserted, TermSource terms, ProgressMonitor monitor)
{
    /// <summary>
    /// Trying one derivation takes about as long as closing this many statements. That bounds a search which stands in
    /// for a closure.
    /// </summary>
    private const int StatementsPerDerivation = 20;

    /// <summary>
    /// The leaves of a proof that has at most this many are closed once more, to confirm that they suffice.
    /// </summary>
    private const int MaxLeavesToConfirm = 64;

    /// <summary>The derivations after which a search gives way to halving, which takes dozens of closures.</summary>
    private readonly long proofBudget = 5_000 + (10 * asserted.Count);

    /// <summary>How often the search found no proof, so that halving had to.</summary>
    public int Fallbacks { get; private set; }

    /// <summary>Finds one justification of a statement. Null if it does not hold.</summary>
    /// <param name="free">
    /// Statements that hold in the closure and cost nothing: the justification has only those needed beside them.
    /// </param>
    public Justification? Justify(Triple goal, Graph? free = null) =>
        Justify(
            new Claim([goal], null, terms),
            free ?? Graph.Empty,
            searchDecides: free is { IsEmpty: false } && goal.S != goal.O
        );

    /// <summary>
    /// Statements from which those of the conflict follow, and a clash by its rule. Null if the closure has no such
    /// conflict.
    /// </summary>
    public Justification? Justify(Conflict conflict) => Justify(new Claim(conflict.Statements, conflict, terms));

    public Justification? Justify(Claim claim) => Justify(claim, Graph.Empty, searchDecides: false);

    /// <summary>
    /// A justification that has none of some statements. Only a closure of the rest can tell that there is none.
    /// </summary>
    public Justification? JustifyWithout(Claim claim, IReadOnlySet<Triple> removed)
    {
        var search = new ProofSearch(
            closure,
            asserted,
            terms,
            monitor,
            each => asserted.Contains(each) && !removed.Contains(each),
            asserted.Count / StatementsPerDerivation
        );
        if (claim.Prove(search, closure) is { } proof && Within(Graph.Of(proof.Leaves())).Justify(claim) is { } found)
            return found;
        return Within(asserted.Except(Graph.Of(removed))).Justify(claim);
    }

    /// <summary>
    /// A proof in which no step concludes a statement to avoid, or null. Not every leaf need be necessary.
    /// </summary>
    public Proof? ProveAvoiding(Claim claim, Func<Triple, bool> avoid) =>
        claim.Prove(
            new ProofSearch(closure, asserted, terms, monitor, asserted.Contains, proofBudget) { Avoids = avoid },
            closure
        );

    /// <summary>A prover by the same rules over other statements, which it closes.</summary>
    public Prover Within(Graph statements) =>
        new(RuleSets.For(closure.Reasoning).Close(statements, terms, monitor), statements, terms, monitor);

    /// <param name="searchDecides">
    /// Try a search before each closure, which would have to take in all that is free.
    /// Not for a reflexive goal: see <see cref="Derivations.OfAnyTerm"/>.
    /// </param>
    private Justification? Justify(Claim claim, Graph free, bool searchDecides)
    {
        if (!claim.HoldsIn(closure))
            return null;
        var minimizer = new Minimizer(claim, free, closure.Reasoning, terms, monitor);
        var proof = claim.Prove(Search(asserted.Contains, proofBudget), closure);
        Triple[] leaves = [.. proof?.Leaves().Where(leaf => !free.Contains(leaf)) ?? []];
        if (proof is null || (free.IsEmpty && leaves.Length <= MaxLeavesToConfirm && !minimizer.Entails(leaves)))
        {
            Fallbacks++;
            return Reprove(Bisection.Minimal([.. asserted.Except(free).All()], minimizer.Entails));
        }
        var needed = minimizer.Trim(leaves, kept => searchDecides ? Decide(kept) : null);
        var proofStands =
            needed.Length == leaves.Length || proof.Leaves().All(leaf => free.Contains(leaf) || needed.Contains(leaf));
        return proofStands ? new(needed, proof) : Reprove(needed);

        ProofSearch Search(Func<Triple, bool> isGiven, long budget) =>
            new(closure, asserted, terms, monitor, each => isGiven(each) || free.Contains(each), budget);

        bool? Decide(HashSet<Triple> kept)
        {
            var search = Search(kept.Contains, Math.Max(50, free.Count / StatementsPerDerivation));
            if (claim.Prove(search, closure) is not { } shorter)
                return search.GaveUp ? null : false;
            proof = shorter;
            return true;
        }

        Justification Reprove(Triple[] statements)
        {
            var given = free.Union(Graph.Of(statements));
            var smaller = minimizer.Close(statements);
            var search = new ProofSearch(smaller, given, terms, monitor, given.Contains, 10 * proofBudget)
            {
                AssumesTerms = true,
            };
            return new(statements, claim.Prove(search, smaller) ?? claim.From(given.All()));
        }
    }
}
