using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>
/// The rule for "or". Of a node's disjunctions it takes the one with the fewest disjuncts left open, so that one with a
/// single disjunct needs no guess.
/// </summary>
internal sealed class DisjunctionRule(CompletionGraph graph, Choices choices)
{
    public bool Apply((Node Node, Formula Formula) item)
    {
        var (node, best) = item;
        if (node.IsGone || CountOpen(node, best) is not { } fewest)
            return false;
        for (var i = 0; i < node.Label.Count && fewest > 1; i++)
        {
            var other = node.Label[i];
            if (other.Kind == FormulaKind.Or && CountOpen(node, other) is { } open && open < fewest)
            {
                best = other;
                fewest = open;
            }
        }
        var disjunct = best.Parts.Where(part => !node.Has(part.Not)).MinBy(part => (part.Failures, Cost(part)));
        if (fewest > 1)
        {
            choices.Assume(node, disjunct!);
            return true;
        }
        var cause = best.Parts.Aggregate(node.CauseOf(best), (sum, part) =>
            Dependency.Union(sum, node.CauseOf(part.Not))
        );
        if (disjunct is null)
            graph.Clash(cause);
        else
            graph.Add(node, disjunct, cause);
        return true;
    }

    /// <summary>How many disjuncts the label does not rule out; null if it has one of them already.</summary>
    private static int? CountOpen(Node node, Formula disjunction)
    {
        var open = 0;
        foreach (var part in disjunction.Parts)
        {
            if (node.Label.Has(part))
                return null;
            open += node.Label.Has(part.Not) ? 0 : 1;
        }
        return open;
    }

    /// <summary>
    /// Ranks the disjuncts for a guess. The one that says least comes first, which keeps models small, and labels free
    /// of classes that do not have to hold.
    /// </summary>
    private static int Cost(Formula disjunct) =>
        disjunct.Kind switch
        {
            FormulaKind.NotAtom when disjunct.Not.Definition is null => 0,
            FormulaKind.NotNominal or FormulaKind.NotSelf => 0,
            FormulaKind.All or FormulaKind.AtMost => 1,
            FormulaKind.Some or FormulaKind.AtLeast => 3,
            _ => 2,
        };
}
