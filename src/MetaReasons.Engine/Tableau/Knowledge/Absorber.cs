namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>
/// Rewrites axioms, which hold of every node, as rules that fire only where an atom or an edge turns up. A condition
/// built from atoms, "and", "or" and "some" becomes an atom of its own that is derived without a choice.
/// </summary>
internal sealed class Absorber(Formulas formulas, RoleBox roles, RolePaths paths, Deadline deadline)
{
    private readonly Dictionary<Formula, Formula> triggers = [];

    /// <summary>What could not be absorbed, and is added to every node.</summary>
    public List<Formula> Universal { get; } = [];

    /// <summary>
    /// Unfolds lazily each acyclic definition that is no plain condition, and absorbs the rest. Call it before
    /// <see cref="Absorb"/>.
    /// </summary>
    public void Define(Dictionary<Formula, Formula> definitions)
    {
        var waitsFor = definitions.ToDictionary(
            each => each.Key,
            each => Atoms(each.Value).Where(definitions.ContainsKey).ToHashSet()
        );
        var users = waitsFor
            .SelectMany(each => each.Value, (each, used) => (User: each.Key, Used: used))
            .ToLookup(each => each.Used, each => each.User);
        Queue<Formula> ready = new(waitsFor.Where(each => each.Value.Count == 0).Select(each => each.Key));
        while (ready.TryDequeue(out var atom))
        {
            if (!IsCondition(definitions[atom]))
            {
                atom.Definition = definitions[atom];
                atom.Unfolding.Add(atom.Definition);
                atom.Not.Unfolding.Add(atom.Definition.Not);
            }
            foreach (var user in users[atom])
            {
                if (waitsFor[user].Remove(atom) && waitsFor[user].Count == 0)
                    ready.Enqueue(user);
            }
        }
        foreach (var (atom, definition) in definitions.Where(each => each.Key.Definition is null))
        {
            atom.Unfolding.Add(definition);
            Absorb(formulas.Or([definition.Not, atom]));
        }
    }

    /// <summary>
    /// Turns a formula that holds of every node into rules where it can, and adds the rest to <see cref="Universal"/>.
    /// </summary>
    public void Absorb(Formula axiom)
    {
        HashSet<Formula> seen = [formulas.Top];
        Stack<Formula> open = new([axiom]);
        while (open.TryPop(out var next))
        {
            deadline.Tick();
            if (!seen.Add(next))
                continue;
            var disjuncts = next.Kind == FormulaKind.Or ? next.Parts : [next];
            if (next.Kind == FormulaKind.And)
                Array.ForEach(next.Parts, open.Push);
            else if (next.Kind == FormulaKind.All)
                AddDomain(RoleBox.Inverse(next.Role), next.Filler);
            else if (Conditions(disjuncts) is { Count: > 0 } conditions)
                AddRule(conditions, disjuncts);
            else if (disjuncts.Any(each => each.Not.Definition is not null))
                open.Push(formulas.Or(disjuncts.Select(each => each.Not.Definition?.Not ?? each)));
            else if (Array.Find(disjuncts, HoldsWithoutEdges) is { } vacuous)
                AddDomain(vacuous.Role, next);
            else
                Universal.Add(next);
        }
    }

    /// <summary>
    /// Adds the rule that where all the <paramref name="conditions"/> fail, one of the other disjuncts holds.
    /// </summary>
    private void AddRule(List<Formula> conditions, Formula[] disjuncts)
    {
        var trigger = Trigger(formulas.And(conditions.Select(each => each.Not)));
        trigger.Unfolding.Add(formulas.Or(disjuncts.Except(conditions)));
    }

    /// <summary>True if the formula holds of every node that has no edge of its role.</summary>
    private bool HoldsWithoutEdges(Formula formula) =>
        formula.Kind is FormulaKind.All or FormulaKind.AtMost && !roles.HasChains(formula.Role);

    private static IEnumerable<Formula> Atoms(Formula formula) =>
        formula.Kind switch
        {
            FormulaKind.Atom => [formula],
            FormulaKind.NotAtom => [formula.Not],
            _ => formula.Parts.SelectMany(Atoms),
        };

    private static bool IsCondition(Formula formula) =>
        formula.Kind switch
        {
            FormulaKind.Atom => formula.Definition is null,
            FormulaKind.Nominal => true,
            FormulaKind.And or FormulaKind.Or => Array.TrueForAll(formula.Parts, IsCondition),
            FormulaKind.Some => formula.Filler.Kind == FormulaKind.Top || IsCondition(formula.Filler),
            _ => false,
        };

    /// <summary>
    /// The disjuncts whose negations will fire the rule. Atoms are enough where they leave no choice.
    /// </summary>
    private static List<Formula> Conditions(Formula[] disjuncts)
    {
        List<Formula> all = [.. disjuncts.Where(each => IsCondition(each.Not))];
        var atoms = all.FindAll(each => each.Parts.Length == 0);
        var leaveNoChoice = atoms.Count > 0 && atoms.Count >= disjuncts.Length - 1;
        return leaveNoChoice ? atoms : all;
    }

    /// <summary>A chain can lead from a node that has no edge of the role, so its other end has to look back.</summary>
    private void AddDomain(int role, Formula domain)
    {
        roles.AddDomain(role, domain);
        if (!roles.HasChains(role))
            return;
        var back = RoleBox.Inverse(role);
        foreach (var first in paths.FirstSteps(back))
            roles.AddDomain(first, formulas.All(back, domain));
    }

    /// <summary>An atom that is in the label of every node that meets the condition.</summary>
    private Formula Trigger(Formula condition)
    {
        if (condition.Kind is FormulaKind.Atom or FormulaKind.Nominal)
            return condition;
        if (triggers.TryGetValue(condition, out var trigger))
            return trigger;
        if (condition.Kind == FormulaKind.And)
            return triggers[condition] = condition.Parts.Select(Trigger).Aggregate(Both);
        trigger = formulas.FreshAtom();
        if (condition.Kind == FormulaKind.Or)
            Array.ForEach(condition.Parts, part => Trigger(part).Unfolding.Add(trigger));
        else if (condition.Filler == formulas.Top)
            AddDomain(condition.Role, trigger);
        else
            Trigger(condition.Filler).Unfolding.Add(formulas.All(RoleBox.Inverse(condition.Role), trigger));
        return triggers[condition] = trigger;
    }

    /// <summary>A new atom that is added to every label that has both of these.</summary>
    private Formula Both(Formula first, Formula second)
    {
        var both = formulas.FreshAtom();
        first.Pairs.Add((second, both));
        second.Pairs.Add((first, both));
        return both;
    }
}
