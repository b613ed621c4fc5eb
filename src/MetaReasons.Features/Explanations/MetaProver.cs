using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.State.Closures;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Features.Explanations;

/// <summary>
/// Proves through CONSTRUCT policies. It closes in rounds, and explains what a policy made by the round before,
/// so policies that feed each other cannot justify each other.
/// </summary>
internal sealed class MetaProver
{
    private readonly UserView view;
    private readonly List<(Graph Input, Closure Closure)> rounds;
    private readonly Dictionary<Triple, (int Round, PolicyEntry Policy)> made = [];

    private MetaProver(UserView view, Graph given)
    {
        this.view = view;
        rounds = [(given, Rules.Close(given, view.Terms, view.Monitor))];
    }

    private static IRuleSet Rules => RuleSets.For(Reasoning.OwlRl);

    /// <summary>Null if the claim does not follow from the given statements.</summary>
    public static Justification? Justify(UserView view, Graph given, Claim claim)
    {
        if (new MetaProver(view, given).Prove(claim) is not { } proof)
            return null;
        bool Suffice(Triple[] some) => new MetaProver(view, Graph.Of(some)).Reaches(claim);
        Triple[] leaves = [.. proof.Leaves().Distinct()];
        var needed = Bisection.Minimal(Suffice(leaves) ? leaves : [.. given.All()], Suffice);
        if (!needed.ToHashSet().SetEquals(leaves))
            proof = new MetaProver(view, Graph.Of(needed)).Prove(claim)!;
        return new Justification(needed, proof);
    }

    /// <summary>
    /// Adds rounds until the claim holds. False if the policies stop making anything new before that.
    /// </summary>
    private bool Reaches(Claim claim)
    {
        while (!claim.HoldsIn(rounds[^1].Closure))
        {
            var (input, closure) = rounds[^1];
            var added = RunPolicies(input, closure);
            if (added.IsEmpty)
                return false;
            input = input.Union(added);
            rounds.Add((input, Rules.Extend(closure, input, added, view.Terms, view.Monitor)));
        }
        return true;
    }

    /// <summary>
    /// The new statements that the policies make from the last round. Records which policy made each.
    /// </summary>
    private Graph RunPolicies(Graph input, Closure closure)
    {
        List<Triple> added = [];
        foreach (var policy in view.Catalog.Policies)
        {
            if (policy.Construct is null)
                continue;
            foreach (var triple in view.MetaConclusions.Of(policy, closure.Statements).Except(input).All())
            {
                if (made.TryAdd(triple, (rounds.Count - 1, policy)))
                    added.Add(triple);
            }
        }
        return Graph.Of(added);
    }

    private Proof? Prove(Claim claim)
    {
        if (!Reaches(claim))
            return null;
        var root = ProveIn(rounds.Count - 1, claim);
        var steps = PolicyStepsBelow(root);

        // Puts the step of a policy in place of each leaf that the policy made.
        Proof Graft(Proof proof) =>
            proof.Map<Proof>(
                (step, below) =>
                    step.Rule == Proof.Asserted
                        ? steps.GetValueOrDefault(step.Conclusion!.Value, step)
                        : step.With(step.Premises.Select(premise => below[premise]))
            );
        foreach (var triple in steps.Keys.OrderBy(triple => made[triple].Round).ToList())
            steps[triple] = Graft(steps[triple]);
        return Graft(root);
    }

    /// <summary>A step for each statement that a policy made and that the proof rests on, however indirectly.</summary>
    private Dictionary<Triple, Proof> PolicyStepsBelow(Proof root)
    {
        Dictionary<Triple, Proof> steps = [];
        Stack<Proof> pending = new([root]);
        while (pending.TryPop(out var proof))
        {
            foreach (var leaf in proof.Leaves().Where(leaf => made.ContainsKey(leaf) && !steps.ContainsKey(leaf)))
            {
                steps[leaf] = PolicyStep(leaf);
                pending.Push(steps[leaf]);
            }
        }
        return steps;
    }

    private Proof PolicyStep(Triple triple)
    {
        var (round, policy) = made[triple];
        var context = new QueryContext(
            QueryWitness.Only(rounds[round].Closure.Statements),
            view.NewScope(),
            view.Monitor
        )
        {
            Timeout = view.PolicyTimeout,
        };
        var matched = QueryWitness.Of(context, over =>
            view.MetaConclusions.Of(policy, over.Dataset.Default).Contains(triple)
        )!;
        var premises = matched.Select(premise => ProveIn(round, new Claim([premise], null, view.Terms)));
        return new Proof(triple, Proof.ByPolicy, [.. premises]) { Policy = policy.Name };
    }

    private Proof ProveIn(int round, Claim claim) =>
        new Prover(rounds[round].Closure, rounds[round].Input, view.Terms, view.Monitor).Justify(claim)!.Proof;
}
