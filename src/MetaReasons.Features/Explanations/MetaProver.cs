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

    private MetaProver(UserView view, Graph given) =>
        (this.view, rounds) = (view, [(given, Rules.Close(given, view.Terms, view.Monitor))]);

    private static IRuleSet Rules => RuleSets.For(Reasoning.OwlRl);

    /// <summary>Null if the claim does not follow from the given statements.</summary>
    public static Justification? Justify(UserView view, Graph given, Claim claim)
    {
        if (new MetaProver(view, given).Prove(claim) is not { } proof)
            return null;
        bool Suffice(Triple[] some) => new MetaProver(view, Graph.Of(some)).Reaches(claim);
        Triple[] leaves = [.. proof.Leaves().Distinct()];
        var needed = Bisection.Minimal(Suffice(leaves) ? leaves : [.. given.All()], Suffice);
        return new(
            needed,
            needed.ToHashSet().SetEquals(leaves) ? proof : new MetaProver(view, Graph.Of(needed)).Prove(claim)!
        );
    }

    private bool Reaches(Claim claim)
    {
        while (!claim.HoldsIn(rounds[^1].Closure))
        {
            var (input, closure) = rounds[^1];
            var added = Graph.Of([
                .. from policy in view.Catalog.Policies
                where policy.Construct is not null
                from triple in PolicyRun
                    .Of(policy.Construct!, closure.Statements, view.NewScope(), view.PolicyTimeout, view.Monitor)
                    .Made.Except(input)
                    .All()
                where made.TryAdd(triple, (rounds.Count - 1, policy))
                select triple,
            ]);
            if (added.IsEmpty)
                return false;
            input = input.Union(added);
            rounds.Add((input, Rules.Extend(closure, input, added, view.Terms, view.Monitor)));
        }
        return true;
    }

    private Proof? Prove(Claim claim)
    {
        if (!Reaches(claim))
            return null;
        var root = ProveIn(rounds.Count - 1, claim);
        Dictionary<Triple, Proof> steps = [];
        for (Stack<Proof> open = new([root]); open.TryPop(out var proof); )
        {
            foreach (var leaf in proof.Leaves().Where(leaf => made.ContainsKey(leaf) && !steps.ContainsKey(leaf)))
                open.Push(steps[leaf] = PolicyStep(leaf));
        }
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
            PolicyQuery.Of(policy.Construct!).Query.Construct(over).Contains(triple)
        )!;
        return new(
            triple,
            Proof.ByPolicy,
            [.. matched.Select(premise => ProveIn(round, new Claim([premise], null, view.Terms)))]
        )
        {
            Policy = policy.Name,
        };
    }

    private Proof ProveIn(int round, Claim claim) =>
        new Prover(rounds[round].Closure, rounds[round].Input, view.Terms, view.Monitor).Justify(claim)!.Proof;
}
