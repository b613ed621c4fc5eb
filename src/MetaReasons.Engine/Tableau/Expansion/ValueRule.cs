using MetaReasons.Engine.Datatypes.Solving;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>
/// Asks the <see cref="DataSolver"/> whether the values of a node can be chosen: each alone, and then those that must
/// differ.
/// </summary>
internal sealed class ValueRule(KnowledgeBase knowledge, CompletionGraph graph)
{
    /// <summary>Returns true if it found a clash.</summary>
    public bool Apply(Node node)
    {
        try
        {
            return FindClash(node);
        }
        catch (MrException undecided) when (undecided.Id == ErrorId.MrUnsupported)
        {
            knowledge.Doubt(undecided.Message);
            return false;
        }
    }

    private bool FindClash(Node node)
    {
        knowledge.Deadline.Tick();
        if (node.IsGone)
            return false;
        var values = node
            .Edges.Select(edge => edge.Target)
            .Where(target => target is { IsData: true, IsGone: false })
            .Distinct()
            .ToList();
        if (values.Find(value => !HasValue(value)) is { } empty)
            return Clash([empty]);
        foreach (var value in values)
            knowledge.Translator.Undefined.Check(value.Label.Formulas, Ranges(value), knowledge.Deadline.Monitor);
        var constrained = knowledge.Roles.HasDisjoint
            ? values
            : values.FindAll(value => value.Groups.Count > 0 || value.Label.Formulas.Any(IsUnknownSet));
        List<(int, int)> different = [];
        for (var i = 0; i < constrained.Count; i++)
        {
            knowledge.Deadline.Tick();
            different.AddRange(
                Enumerable.Range(0, i).Where(j => MustDiffer(constrained[i], constrained[j])).Select(j => (j, i))
            );
        }
        if (different.Count == 0)
            return false;
        if (DataSolver.IsSatisfiable(constrained.ConvertAll(Ranges), different, knowledge.Deadline.Monitor))
            return false;
        return Clash(constrained);
    }

    private static bool IsUnknownSet(Formula formula) => formula.Kind is FormulaKind.Atom or FormulaKind.NotAtom;

    /// <summary>The data ranges in which a value lies.</summary>
    public static IReadOnlyList<Concept> Ranges(Node value) =>
        [.. value.Label.Formulas.Where(formula => formula.Name is Concept).Select(RangeOf)];

    private static Concept RangeOf(Formula formula)
    {
        var range = (Concept)formula.Name!;
        return formula.Kind == FormulaKind.Data ? range : new Concept.Not(range);
    }

    private bool MustDiffer(Node a, Node b) =>
        a.Differs(b, out _)
        || a.Label.Formulas.Any(formula => IsUnknownSet(formula) && b.Has(formula.Not))
        || a.Edges.Exists(first => b.Edges.Exists(second => knowledge.Roles.AreDisjoint(first.Role, second.Role)));

    private bool HasValue(Node value)
    {
        if (!knowledge.HasValue.TryGetValue(value.Label.Hash, out var hasValue))
        {
            hasValue = DataSolver.IsSatisfiable([Ranges(value)], [], knowledge.Deadline.Monitor);
            knowledge.HasValue[value.Label.Hash] = hasValue;
        }
        return hasValue;
    }

    /// <summary>Records a clash that rests on all that is known of the values, and returns true.</summary>
    private bool Clash(List<Node> values)
    {
        graph.Clash(values.SelectMany(Causes).Aggregate((Dependency?)null, Dependency.Union));
        return true;
    }

    /// <summary>The choices behind all that is known of a value.</summary>
    public static IEnumerable<Dependency?> Causes(Node value) =>
        value
            .Label.Formulas.Select(value.CauseOf)
            .Concat(value.Edges.Select(edge => edge.Cause))
            .Concat(value.Groups.Select(group => group.Cause));
}
