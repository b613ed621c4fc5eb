namespace MetaReasons.Engine.Tableau;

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
        var (node, most) = item;
        if (node.IsGone)
            return false;
        knowledge.Deadline.Tick();
        bool IsStranger(Edge edge) => node.IsRootApartFrom(edge.Target);
        var edges = node
            .Edges.Where(edge => !edge.Target.IsGone && knowledge.Roles.IsSub(edge.Role, most.Role))
            .DistinctBy(edge => edge.Target)
            .ToList();
        if (edges.Count <= most.Count && !edges.Exists(IsStranger))
            return false;
        if (
            edges.Find(edge => !edge.Target.Has(most.Filler) && !edge.Target.Has(most.Filler.Not)).Target is
            { } undecided
        )
        {
            choices.Assume(undecided, most.Filler.Not);
            return true;
        }
        List<Edge> counted =
        [
            .. from edge in edges
            where edge.Target.Has(most.Filler)
            orderby !edge.Target.IsRoot
            select edge with
            {
                Cause = Dependency.Union(edge.Cause, edge.Target.CauseOf(most.Filler)),
            },
        ];
        if (counted.FindIndex(IsStranger) is >= 0 and var at)
        {
            if (
                node.Order.Exists(other =>
                    other.Kind == FormulaKind.AtMost
                    && other.Role == most.Role
                    && other.Filler == most.Filler
                    && other.Count < most.Count
                )
            )
                return false;
            if (NameNeighbours(node, most, counted[at]))
                return true;
        }
        if (counted.Count <= most.Count)
            return false;
        MergeTwo(counted[..(most.Count + 1)], node.Label[most]);
        return true;
    }

    /// <summary>
    /// A node of another tree may stand for endlessly many individuals, so a root cannot count it. This finds how many
    /// neighbours the root has, and makes that many roots for such nodes to merge into (the NN rule of Horrocks and
    /// Sattler).
    /// </summary>
    private bool NameNeighbours(Node root, Formula most, Edge stranger)
    {
        var done = knowledge.Formulas.AtomFor(most);
        if (root.Has(done))
            return false;
        var fewer = knowledge.Formulas.AtMost(most.Count - 1, most.Role, most.Filler);
        if (most.Count > 1 && !root.Has(fewer.Not))
        {
            choices.Assume(root, fewer);
            return true;
        }
        var cause = Dependency.Union(root.Label[most], most.Count > 1 ? root.Label[fewer.Not] : stranger.Cause);
        graph.Add(root, done, cause);
        propagator.Spawn(root, most.Count, most, cause, asRoots: true);
        return true;
    }

    /// <param name="crowd">One more than are allowed.</param>
    private void MergeTwo(List<Edge> crowd, Dependency? cause)
    {
        (Node, Node)? open = null;
        for (var i = crowd.Count - 1; i >= 0; i--)
        {
            knowledge.Deadline.Tick();
            cause = Dependency.Union(cause, crowd[i].Cause);
            for (var j = 0; j < i; j++)
            {
                if (crowd[i].Target.Differs(crowd[j].Target, out var because))
                {
                    cause = Dependency.Union(cause, because);
                }
                else if (open is var (node, twin))
                {
                    choices.AssumeSame(node, twin);
                    return;
                }
                else
                {
                    open = (crowd[i].Target, crowd[j].Target);
                }
            }
        }
        if (open is var (first, second))
            propagator.Merge(first, second, cause);
        else
            graph.Clash(cause);
    }
}
