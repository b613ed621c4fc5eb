using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Proofs.Steps;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs;

/// <summary>
/// A search for one proof. A derivation that meets an unproved premise waits for it, and a statement is proved only
/// after all premises of one derivation are, so a cycle proves nothing. The search follows first choices to any depth,
/// and then the ways with the fewest detours from them; going depth first would wander among the aliases of a
/// statement.
/// </summary>
/// <param name="isGiven">Which statements may be leaves. All of them hold in the closure.</param>
/// <param name="budget">How many derivations it may try.</param>
internal sealed class ProofSearch(
    Closure closure,
    Graph asserted,
    TermSource terms,
    ProgressMonitor monitor,
    Func<Triple, bool> isGiven,
    long budget
)
{
    /// <summary>How many derivations of each rule are compared before one is followed.</summary>
    private const int Compared = 4;

    private readonly Derivations derivations = new(closure, asserted, terms, monitor);
    private readonly Shortcuts shortcuts = new(closure, asserted, terms, monitor);
    private readonly Dictionary<Triple, Goal> goals = [];
    private readonly PriorityQueue<Goal, (int Detours, int Age)> open = new();
    private readonly Stack<(Goal Goal, Derivation Derivation)> ready = [];
    private long tried;
    private int age;

    /// <summary>True if the search stopped with derivations left to try.</summary>
    public bool GaveUp => tried > budget;

    /// <summary>
    /// True if <see cref="Derivations.OfAnyTerm"/> is a last resort. The leaves alone may then not entail the goal.
    /// </summary>
    public bool AssumesTerms { get; init; }

    /// <summary>Statements that no step may conclude.</summary>
    public Func<Triple, bool>? Avoids { get; init; }

    public Proof? Prove(Triple statement)
    {
        var root = Find(statement);
        Schedule(root, 0);
        while (root.Proof is null && !GaveUp)
        {
            monitor.ThrowIfCancelled();
            if (ready.TryPop(out var woken))
                Advance(woken.Goal, woken.Derivation);
            else if (open.TryDequeue(out var goal, out _))
                TryNext(goal, isWanted: goal == root || goal.Waiting.Exists(each => each.Goal.Proof is null));
            else
                break;
        }
        return root.Proof;
    }

    private Goal Find(Triple statement)
    {
        if (goals.TryGetValue(statement, out var goal))
            return goal;
        var leaf = isGiven(statement) ? Proof.Leaf(statement) : null;
        return goals[statement] = new Goal(statement, BestFirst(statement).GetEnumerator()) { Proof = leaf };
    }

    private void Schedule(Goal goal, int detours)
    {
        if (goal.IsScheduled || goal.Proof is not null)
            return;
        goal.IsScheduled = true;
        goal.Detours = detours;
        open.Enqueue(goal, (detours, --age));
    }

    private void TryNext(Goal goal, bool isWanted)
    {
        goal.IsScheduled = false;
        if (!isWanted || goal.Proof is not null || !goal.Untried.MoveNext())
            return;
        tried++;
        Schedule(goal, goal.Detours + 1);
        Advance(goal, goal.Untried.Current);
    }

    private void Advance(Goal goal, Derivation derivation)
    {
        if (goal.Proof is not null)
            return;
        // While a premise is known to be stuck, the others are not worth exploring.
        var premises = derivation.Premises;
        var lacking = premises.Select(goals.GetValueOrDefault).FirstOrDefault(premise => premise is { Proof: null });
        lacking ??= premises.Select(Find).FirstOrDefault(premise => premise.Proof is null);
        if (lacking is not null)
        {
            lacking.Waiting.Add((goal, derivation));
            Schedule(lacking, goal.Detours - 1);
            return;
        }
        goal.Proof = new Proof(
            goal.Statement,
            derivation.Rule,
            [.. premises.Distinct().Select(premise => goals[premise].Proof!)]
        );
        goal.Waiting.ForEach(ready.Push);
    }

    private IEnumerable<Derivation> BestFirst(Triple statement)
    {
        if (Avoids?.Invoke(statement) == true)
            yield break;
        if (shortcuts.For(statement) is { } shortcut)
            yield return shortcut;
        List<Derivation> first = [];
        List<IEnumerable<Derivation>> longer = [];
        foreach (var ofRule in derivations.ByRule(statement))
        {
            var before = first.Count;
            foreach (var derivation in ofRule.Take(Compared))
            {
                if (Unproved(derivation) == 0)
                    yield return derivation;
                first.Add(derivation);
            }
            if (first.Count == before + Compared)
                longer.Add(ofRule.Skip(Compared));
        }
        foreach (var derivation in first.OrderBy(Unproved).Concat(longer.SelectMany(rest => rest)))
            yield return derivation;
        if (AssumesTerms && derivations.OfAnyTerm(statement) is { } assumed)
            yield return assumed;
    }

    private int Unproved(Derivation derivation) =>
        derivation.Premises.Count(premise => goals.GetValueOrDefault(premise)?.Proof is null && !isGiven(premise));

    private sealed class Goal(Triple statement, IEnumerator<Derivation> untried)
    {
        public Triple Statement { get; } = statement;

        public IEnumerator<Derivation> Untried { get; } = untried;

        public List<(Goal Goal, Derivation Derivation)> Waiting { get; } = [];

        /// <summary>
        /// How many derivations were passed over, here and on the way here, before the next that is untried.
        /// </summary>
        public int Detours { get; set; }

        public bool IsScheduled { get; set; }

        public Proof? Proof { get; set; }
    }
}
