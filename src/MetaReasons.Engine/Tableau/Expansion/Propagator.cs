using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>
/// The rules that leave no choice: unfolding, "and", "only", nominals, and what a new edge or a merge implies.
/// </summary>
internal sealed class Propagator(KnowledgeBase knowledge, CompletionGraph graph)
{
    private readonly RoleBox roles = knowledge.Roles;

    public void Run()
    {
        while (!graph.HasClash && graph.Fresh.TryDequeue(out var next))
        {
            knowledge.Deadline.Tick();
            if (!next.Node.IsGone)
                Expand(next.Node, next.Formula, next.Node.CauseOf(next.Formula));
        }
    }

    public void Link(Node from, int role, Node to, Dependency? cause)
    {
        if (!graph.Link(from, role, to, cause))
            return;
        FollowEdge(from, role, to, cause);
        FollowEdge(to, RoleBox.Inverse(role), from, cause);
        if (from == to)
            graph.Add(from, knowledge.Formulas.Self(role), cause);
        if (!roles.HasDisjoint)
            return;
        var at = from.Edges.FindIndex(edge => edge.Target == to && roles.AreDisjoint(edge.Role, role));
        if (at >= 0)
            graph.Clash(Dependency.Union(cause, from.Edges[at].Cause));
    }

    /// <summary>Makes distinct neighbours that have the filler.</summary>
    public void Spawn(Node node, int count, Formula restriction, Dependency? cause, bool asRoots = false)
    {
        List<Node> made = [];
        while (made.Count < count)
        {
            var neighbour = graph.NewNode(asRoots ? null : node, knowledge.Translator.IsData(restriction.Role), cause);
            made.Add(neighbour);
            graph.Add(neighbour, restriction.Filler, cause);
            Link(node, restriction.Role, neighbour, cause);
        }
        if (count > 1)
            graph.Separate(made, cause);
    }

    /// <summary>
    /// Makes two nodes one. A root survives, or else the older node. The other's descendants are removed, since its
    /// label will call for them again.
    /// </summary>
    public void Merge(Node a, Node b, Dependency? cause)
    {
        var keepsA = a.IsRoot == b.IsRoot ? a.Id < b.Id : a.IsRoot;
        var kept = keepsA ? a : b;
        var gone = keepsA ? b : a;
        graph.Remove(gone, (kept, cause));
        for (var i = 0; i < gone.Label.Count; i++)
            graph.Add(kept, gone.Label[i], Dependency.Union(gone.Label.CauseAt(i), cause));
        foreach (var (group, because) in gone.Groups)
            graph.Join(kept, group, Dependency.Union(because, cause));
        foreach (var (role, target, because) in gone.Edges)
        {
            if (target.Parent == gone)
                Prune(target);
            else if (target == gone || !target.IsGone)
                Link(kept, role, target == gone ? kept : target, Dependency.Union(because, cause));
        }
    }

    private void Prune(Node top)
    {
        Stack<Node> open = new([top]);
        while (open.TryPop(out var node))
        {
            if (node.IsGone)
                continue;
            graph.Remove(node);
            foreach (var edge in node.Edges.Where(edge => edge.Target.Parent == node))
                open.Push(edge.Target);
        }
    }

    private void Expand(Node node, Formula formula, Dependency? cause)
    {
        foreach (var implied in knowledge.Unfolding(formula))
            graph.Add(node, implied, cause);
        foreach (var (other, result) in formula.Pairs)
        {
            if (node.Label.Has(other))
                graph.Add(node, result, Dependency.Union(cause, node.CauseOf(other)));
        }
        switch (formula.Kind)
        {
            case FormulaKind.And:
                foreach (var part in formula.Parts)
                    graph.Add(node, part, cause);
                break;
            case FormulaKind.Or:
                graph.Disjunctions.Add((node, formula));
                break;
            case FormulaKind.AtMost:
                graph.Maximums.Add((node, formula));
                break;
            case FormulaKind.Self:
                Link(node, formula.Role, node, cause);
                break;
            case FormulaKind.All or FormulaKind.NotSelf:
                foreach (var edge in node.Edges)
                    ApplyToEdge(node, formula, edge);
                break;
            case FormulaKind.Some when formula.Filler.Kind == FormulaKind.Nominal:
                var (named, because) = graph.RootOf(formula.Filler).Current();
                Link(node, formula.Role, named, Dependency.Union(cause, because));
                break;
            case FormulaKind.Nominal:
                var (root, merges) = graph.RootOf(formula).Current();
                if (root != node)
                    Merge(node, root, Dependency.Union(cause, merges));
                break;
        }
    }

    /// <summary>Draws what a new edge implies, as seen from one of its ends.</summary>
    private void FollowEdge(Node from, int role, Node to, Dependency? cause)
    {
        foreach (var domain in roles.Domains(role))
            graph.Add(from, domain, cause);
        for (var i = 0; i < from.Label.Count; i++)
        {
            var formula = from.Label[i];
            if (formula.Kind is FormulaKind.All or FormulaKind.NotSelf)
                ApplyToEdge(from, formula, new Edge(role, to, cause));
            else if (formula.Kind == FormulaKind.AtMost && roles.IsSub(role, formula.Role))
                graph.Maximums.Add((from, formula));
        }
    }

    private void ApplyToEdge(Node node, Formula formula, Edge edge)
    {
        if (edge.Target.IsGone)
            return;
        if (formula.Kind == FormulaKind.NotSelf)
        {
            if (edge.Target == node && roles.IsSub(edge.Role, formula.Role))
                graph.Clash(Dependency.Union(node.CauseOf(formula), edge.Cause));
            return;
        }

        foreach (var implied in knowledge.Paths.Across(formula, edge.Role))
        {
            if (!edge.Target.Has(implied))
                graph.Add(edge.Target, implied, Dependency.Union(node.CauseOf(formula), edge.Cause));
        }
    }
}
