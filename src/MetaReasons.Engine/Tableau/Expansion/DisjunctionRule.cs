namespace MetaReasons.Engine.Tableau;

/// <summary>
/// Settles "or". Of a node's disjunctions it takes the one with the fewest ways left, so that one with a single way
/// needs no guess.
/// </summary>
internal sealed class DisjunctionRule(CompletionGraph graph, Choices choices)
{
    public bool Apply((Node Node, Formula Formula) item)
    {
        var (node, best) = item;
        if (node.IsGone || Ways(node, best) is not { } fewest)
            return false;
        for (var i = 0; i < node.Order.Count && fewest > 1; i++)
        {
            if (node.Order[i].Kind == FormulaKind.Or && Ways(node, node.Order[i]) is { } ways && ways < fewest)
                (best, fewest) = (node.Order[i], ways);
        }
        var way = best.Parts.Where(part => !node.Has(part.Not)).MinBy(Cost);
        if (fewest > 1)
        {
            choices.Assume(node, way!);
            return true;
        }
        var cause = best.Parts.Aggregate(node.Label[best], (sum, part) =>
            Dependency.Union(sum, node.CauseOf(part.Not))
        );
        if (way is null)
            graph.Clash(cause);
        else
            graph.Add(node, way, cause);
        return true;
    }

    /// <summary>Null if it is satisfied.</summary>
    private static int? Ways(Node node, Formula disjunction)
    {
        var ways = 0;
        foreach (var part in disjunction.Parts)
        {
            if (node.Label.ContainsKey(part))
                return null;
            ways += node.Label.ContainsKey(part.Not) ? 0 : 1;
        }
        return ways;
    }

    /// <summary>
    /// What says least comes first: it keeps models small, and labels free of classes that do not have to hold.
    /// </summary>
    private static int Cost(Formula way) =>
        way.Kind switch
        {
            FormulaKind.NotAtom when way.Not.Definition is null => 0,
            FormulaKind.NotNominal or FormulaKind.NotSelf => 0,
            FormulaKind.All or FormulaKind.AtMost => 1,
            FormulaKind.Some or FormulaKind.AtLeast => 3,
            _ => 2,
        };
}
