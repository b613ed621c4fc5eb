using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>Enforces "max": decides which neighbours count, and merges two of them while there are too many.</summary>
internal sealed class MaximumRule(
    KnowledgeBase knowledge,
    CompletionGraph graph,
    Propagator propagator,
    Choices choices
)
{
    public bool Apply((Node Node, Formula Formula) item)
    {
        var (node, limit) = item;
        if (node.IsGone)
            return false;
        knowledge.Deadline.Tick();
        bool IsFromOtherTree(Edge edge) => node.IsRootApartFrom(edge.Target);
        var edges = node
            .Edges.Where(edge => !edge.Target.IsGone && knowledge.Roles.IsSub(edge.Role, limit.Role))
            .DistinctBy(edge => edge.Target)
            .ToList();
        if (edges.Count <= limit.Count && !edges.Exists(IsFromOtherTree))
            return false;
        var undecided = edges.Find(edge => !edge.Target.Has(limit.Filler) && !edge.Target.Has(limit.Filler.Not)).Target;
        if (undecided is not null)
        {
            choices.Assume(undecided, limit.Filler.Not);
            return true;
        }
        List<Edge> counted =
        [
            .. from edge in edges
            where edge.Target.Has(limit.Filler)
            orderby !edge.Target.IsRoot
            select edge with
            {
                Cause = Dependency.Union(edge.Cause, edge.Target.CauseOf(limit.Filler)),
            },
        ];
        var at = counted.FindIndex(IsFromOtherTree);
        if (at >= 0)
        {
            if (HasLowerLimit(node, limit))
                return false;
            if (NameNeighbours(node, limit, counted[at]))
                return true;
        }
        if (counted.Count <= limit.Count)
            return false;
        MergeTwo(counted[..(limit.Count + 1)], node.CauseOf(limit));
        return true;
    }

    private static bool HasLowerLimit(Node node, Formula limit) =>
        node.Label.Formulas.Any(other =>
            other.Kind == FormulaKind.AtMost
            && other.Role == limit.Role
            && other.Filler == limit.Filler
            && other.Count < limit.Count
        );

    /// <summary>
    /// A node of another tree may stand for endlessly many individuals, so a root cannot count it. This finds how many
    /// neighbours the root has, and makes that many roots for such nodes to merge into (the NN rule of Horrocks and
    /// Sattler).
    /// </summary>
    private bool NameNeighbours(Node root, Formula limit, Edge fromOtherTree)
    {
        var done = knowledge.Formulas.AtomFor(limit);
        if (root.Has(done))
            return false;
        var fewer = knowledge.Formulas.AtMost(limit.Count - 1, limit.Role, limit.Filler);
        if (limit.Count > 1 && !root.Has(fewer.Not))
        {
            choices.Assume(root, fewer);
            return true;
        }
        var cause = Dependency.Union(
            root.CauseOf(limit),
            limit.Count > 1 ? root.CauseOf(fewer.Not) : fromOtherTree.Cause
        );
        graph.Add(root, done, cause);
        propagator.Spawn(root, limit.Count, limit, cause, asRoots: true);
        return true;
    }

    /// <summary>
    /// Merges two of the neighbours. That is a guess if several pairs could be merged, and a clash if none can.
    /// </summary>
    /// <param name="tooMany">Edges to one neighbour more than are allowed.</param>
    private void MergeTwo(List<Edge> tooMany, Dependency? cause)
    {
        (Node, Node)? mergeable = null;
        for (var i = tooMany.Count - 1; i >= 0; i--)
        {
            knowledge.Deadline.Tick();
            cause = Dependency.Union(cause, tooMany[i].Cause);
            for (var j = 0; j < i; j++)
            {
                if (tooMany[i].Target.Differs(tooMany[j].Target, out var because))
                {
                    cause = Dependency.Union(cause, because);
                }
                else if (mergeable is var (node, other))
                {
                    choices.AssumeSame(node, other);
                    return;
                }
                else
                {
                    mergeable = (tooMany[i].Target, tooMany[j].Target);
                }
            }
        }
        if (mergeable is var (first, second))
            propagator.Merge(first, second, cause);
        else
            graph.Clash(cause);
    }
}
