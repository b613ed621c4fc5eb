namespace MetaReasons.Engine.Tableau;

/// <summary>
/// Makes the successors that "some" and "min" call for, one generation at a time. A node gets none if it is blocked: an
/// earlier node anywhere in the graph, or in a model found before, is just like it and can stand in for it.
/// </summary>
internal sealed class SuccessorRule(KnowledgeBase knowledge, CompletionGraph graph, Propagator propagator)
{
    private readonly HashSet<(UInt128, UInt128, UInt128)> seen = [];

    /// <summary>False if nothing is missing, so that the graph stands for a model.</summary>
    public bool Apply()
    {
        seen.Clear();
        var count = graph.Nodes.Count;
        var caches = !knowledge.Translator.HasNominals;
        foreach (var node in graph.Nodes)
        {
            knowledge.Deadline.Tick();
            node.IsBlocked =
                node.IsGone
                || node.IsData
                || node.Parent?.IsBlocked == true
                || (
                    Likeness(node) is { } likeness
                    && ((caches && knowledge.Satisfied.Contains(likeness)) || !seen.Add(likeness))
                );
        }
        for (var i = 0; i < count && !graph.HasClash; i++)
        {
            var node = graph.Nodes[i];
            for (var j = 0; !node.IsBlocked && j < node.Order.Count && !graph.HasClash; j++)
            {
                if (node.Order[j].Kind is FormulaKind.Some or FormulaKind.AtLeast && !IsMet(node, node.Order[j]))
                    Meet(node, node.Order[j]);
            }
        }
        if (graph.Nodes.Count > count || graph.HasClash)
            return true;
        if (caches)
            knowledge.Satisfied.UnionWith(seen);
        return false;
    }

    /// <summary>Null for a node that neither blocks nor is blocked.</summary>
    private (UInt128, UInt128, UInt128)? Likeness(Node node)
    {
        if (node.Parent is not { } parent || (parent.IsRoot && knowledge.Translator.NeedsPairs))
            return null;
        if (!knowledge.Translator.NeedsPairs)
            return (node.Hash, 0, 0);
        UInt128 roles = 0;
        foreach (var edge in node.Edges)
            roles ^= edge.Target == parent ? knowledge.Roles.Hash(edge.Role) : 0;
        return (node.Hash, parent.Hash, roles);
    }

    /// <summary>A node of another tree is no witness for a root, since it may be blocked.</summary>
    private bool IsMet(Node node, Formula need)
    {
        HashSet<Node>? witnesses = null;
        foreach (var (role, target, _) in node.Edges)
        {
            if (
                target.IsGone
                || !target.Has(need.Filler)
                || !knowledge.Roles.IsSub(role, need.Role)
                || node.IsRootApartFrom(target)
            )
                continue;
            if (need.Count == 1)
                return true;
            (witnesses ??= []).Add(target);
        }
        return witnesses
                ?.SelectMany(witness => witness.Groups)
                .CountBy(each => each.Group)
                .Any(group => group.Value >= need.Count) == true;
    }

    private void Meet(Node node, Formula need)
    {
        var tighter =
            need.Count == 1
                ? null
                : node.Order.Find(most =>
                    most.Kind == FormulaKind.AtMost
                    && most.Count < need.Count
                    && knowledge.Roles.IsSub(need.Role, most.Role)
                    && (most.Filler == need.Filler || most.Filler.Kind == FormulaKind.Top)
                );
        if (tighter is null)
            propagator.Spawn(node, need.Count, need, node.Label[need]);
        else
            graph.Clash(Dependency.Union(node.Label[need], node.Label[tighter]));
    }
}
