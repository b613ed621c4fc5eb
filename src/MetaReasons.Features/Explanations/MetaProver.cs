using MetaReasons.Core.Meta;
using MetaReasons.Core.Security;
using MetaReasons.Core.Sparql;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs;
using MetaReasons.Engine.Rules;

namespace MetaReasons.Core.Provenance;

/// <summary>
/// Proves through CONSTRUCT policies. It closes in rounds, and explains what a policy made by the round before,
/// so policies that feed each other cannot justify each other.
/// </summary>
internal sealed class MetaProver
{
    private readonly Access access;
    private readonly List<(Graph Input, Closure Closure)> rounds;
    private readonly Dictionary<Triple, (int Round, PolicyEntry Policy)> made = [];

    private MetaProver(Access access, Graph given) =>
        (this.access, rounds) = (access, [(given, Rules.Close(given, access.Snapshot.Terms, access.Monitor))]);

    private static IRuleSet Rules => RuleSets.For(Reasoning.OwlRl);

    /// <summary>Null if the claim does not follow from the given statements.</summary>
    public static Justification? Justify(Access access, Graph given, Claim claim)
    {
        if (new MetaProver(access, given).Prove(claim) is not { } proof)
            return null;
        bool Suffice(Triple[] some) => new MetaProver(access, Graph.Of(some)).Reaches(claim);
        Triple[] leaves = [.. proof.Leaves().Distinct()];
        var needed = Bisection.Minimal(Suffice(leaves) ? leaves : [.. given.All()], Suffice);
        return new(needed, needed.ToHashSet().SetEquals(leaves) ? proof : new MetaProver(access, Graph.Of(needed)).Prove(claim)!);
    }

    private bool Reaches(Claim claim)
    {
        while (!claim.HoldsIn(rounds[^1].Closure))
        {
            var (input, closure) = rounds[^1];
            var added = Graph.Of([..
                from policy in access.Catalog.Policies
                where policy.Construct is not null
                from triple in PolicyRun.Of(policy.Construct!, closure.Statements, access.Snapshot.NewScope(), access.Snapshot.Store.PolicyTimeout, access.Monitor).Made.Except(input).All()
                where made.TryAdd(triple, (rounds.Count - 1, policy))
                select triple]);
            if (added.IsEmpty)
                return false;
            input = input.Union(added);
            rounds.Add((input, Rules.Extend(closure, input, added, access.Snapshot.Terms, access.Monitor)));
        }
        return true;
    }

    private Proof? Prove(Claim claim)
    {
        if (!Reaches(claim))
            return null;
        var root = ProveIn(rounds.Count - 1, claim);
        Dictionary<Triple, Proof> steps = [];
        for (Stack<Proof> open = new([root]); open.TryPop(out var proof);)
        {
            foreach (var leaf in proof.Leaves().Where(leaf => made.ContainsKey(leaf) && !steps.ContainsKey(leaf)))
                open.Push(steps[leaf] = PolicyStep(leaf));
        }
        Proof Graft(Proof proof) => proof.Map<Proof>((step, below) =>
            step.Rule == Proof.Asserted ? steps.GetValueOrDefault(step.Conclusion!.Value, step) : step.With(step.Premises.Select(premise => below[premise])));
        foreach (var triple in steps.Keys.OrderBy(triple => made[triple].Round).ToList())
            steps[triple] = Graft(steps[triple]);
        return Graft(root);
    }

    private Proof PolicyStep(Triple triple)
    {
        var (round, policy) = made[triple];
        var context = new QueryContext(QueryWitness.Only(rounds[round].Closure.Statements), access.Snapshot.NewScope(), access.Monitor) { Timeout = access.Snapshot.Store.PolicyTimeout };
        var matched = QueryWitness.Of(context, over => PolicyQuery.Of(policy.Construct!).Query.Construct(over).Contains(triple))!;
        return new(triple, Proof.ByPolicy, [.. matched.Select(premise => ProveIn(round, new Claim([premise], null, access.Snapshot.Terms)))]) { Policy = policy.Name };
    }

    private Proof ProveIn(int round, Claim claim) => new Prover(rounds[round].Closure, rounds[round].Input, access.Snapshot.Terms, access.Monitor).Justify(claim)!.Proof;
}
