using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>
/// Makes the successors that "some" and "min" call for, one generation at a time. A node gets none if it is blocked: an
/// earlier node anywhere in the graph, or in a model found before, is just like it and can stand in for it.
/// </summary>
internal sealed class SuccessorRule(KnowledgeBase knowledge, CompletionGraph graph, Propagator propagator)
{
    private readonly HashSet<(UInt128, UInt128, UInt128)> seen = [];

    /// <summary>
    /// Makes one generation. Returns false if nothing is missing, so that the graph stands for a model.
    /// </summary>
    public bool Apply()
    {
        seen.Clear();
        var count = graph.Nodes.Count;
        var caches = !knowledge.Translator.HasNominals;
        foreach (var node in graph.Nodes)
        {
            knowledge.Deadline.Tick();
            node.IsBlocked = node.IsGone || node.IsData || node.Parent?.IsBlocked == true || HasStandIn(node, caches);
        }
        for (var i = 0; i < count && !graph.HasClash; i++)
        {
            var node = graph.Nodes[i];
            for (var j = 0; !node.IsBlocked && j < node.Order.Count && !graph.HasClash; j++)
            {
                if (node.Order[j].Kind is FormulaKind.Some or FormulaKind.AtLeast && !IsSatisfied(node, node.Order[j]))
                    Satisfy(node, node.Order[j]);
            }
        }
        if (graph.Nodes.Count > count || graph.HasClash)
            return true;
        if (caches)
            knowledge.Satisfied.UnionWith(seen);
        return false;
    }

    /// <summary>True if a node like this one came earlier. If none did, this one may stand in for later ones.</summary>
    private bool HasStandIn(Node node, bool usesCache)
    {
        if (BlockingKey(node) is not { } key)
            return false;
        return (usesCache && knowledge.Satisfied.Contains(key)) || !seen.Add(key);
    }

    /// <summary>
    /// What two nodes must share for one to block the other: the label and, where pairs are needed, the parent's label
    /// and the roles between them. Null for a node that neither blocks nor is blocked.
    /// </summary>
    private (UInt128, UInt128, UInt128)? BlockingKey(Node node)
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

    /// <summary>
    /// True if the node has the neighbours that a "some" or "min" calls for. A node of another tree does not count for
    /// a root, since it may be blocked.
    /// </summary>
    private bool IsSatisfied(Node node, Formula need)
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
        if (witnesses is null)
            return false;
        var groupSizes = witnesses.SelectMany(witness => witness.Groups).CountBy(each => each.Group);
        return groupSizes.Any(group => group.Value >= need.Count);
    }

    private void Satisfy(Node node, Formula need)
    {
        var tighter = need.Count == 1 ? null : FindLimitBelow(node, need);
        if (tighter is null)
            propagator.Spawn(node, need.Count, need, node.Label[need]);
        else
            graph.Clash(Dependency.Union(node.Label[need], node.Label[tighter]));
    }

    /// <summary>A "max" in the label that allows fewer neighbours than a "min" needs.</summary>
    private Formula? FindLimitBelow(Node node, Formula need) =>
        node.Order.Find(most =>
            most.Kind == FormulaKind.AtMost
            && most.Count < need.Count
            && knowledge.Roles.IsSub(need.Role, most.Role)
            && (most.Filler == need.Filler || most.Filler.Kind == FormulaKind.Top)
        );
}
