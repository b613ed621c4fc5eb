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
        foreach (var node in graph.Nodes)
        {
            knowledge.Deadline.Tick();
            node.IsBlocked = node.IsGone || node.IsData || node.Parent?.IsBlocked == true || HasStandIn(node);
        }
        for (var i = 0; i < count && !graph.HasClash; i++)
        {
            if (!graph.Nodes[i].IsBlocked)
                SatisfyAll(graph.Nodes[i]);
        }

        if (graph.Nodes.Count > count || graph.HasClash)
            return true;

        // A model can be used again only if it can be copied, which one with nominals cannot.
        if (!knowledge.Translator.HasNominals || !graph.HasIndividuals)
            knowledge.Satisfied.UnionWith(seen);
        return false;
    }

    private void SatisfyAll(Node node)
    {
        for (var i = node.Satisfied; i < node.Label.Count && !graph.HasClash; i++)
        {
            var need = node.Label[i];
            if (need.Kind is FormulaKind.Some or FormulaKind.AtLeast && !IsSatisfied(node, need))
                Satisfy(node, need);
        }
        graph.SetSatisfied(node, node.Label.Count);
    }

    /// <summary>True if a node like this one came earlier. If none did, this one may stand in for later ones.</summary>
    private bool HasStandIn(Node node)
    {
        if (BlockingKey(node) is not { } key)
            return false;
        return knowledge.Satisfied.Contains(key) || !seen.Add(key);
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
            return (node.Label.Hash, 0, 0);
        UInt128 roles = 0;
        foreach (var edge in node.Edges)
            roles ^= edge.Target == parent ? knowledge.Roles.Hash(edge.Role) : 0;
        return (node.Label.Hash, parent.Label.Hash, roles);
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
            propagator.Spawn(node, need.Count, need, node.CauseOf(need));
        else
            graph.Clash(Dependency.Union(node.CauseOf(need), node.CauseOf(tighter)));
    }

    /// <summary>A "max" in the label that allows fewer neighbours than a "min" needs.</summary>
    private Formula? FindLimitBelow(Node node, Formula need) =>
        node.Label.Formulas.FirstOrDefault(most =>
            most.Kind == FormulaKind.AtMost
            && most.Count < need.Count
            && knowledge.Roles.IsSub(need.Role, most.Role)
            && (most.Filler == need.Filler || most.Filler.Kind == FormulaKind.Top)
        );
}
