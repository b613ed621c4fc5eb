namespace MetaReasons.Engine.Tableau;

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
                Expand(next.Node, next.Formula, next.Node.Label[next.Formula]);
        }
    }

    public void Link(Node from, int role, Node to, Dependency? cause)
    {
        if (!graph.Link(from, role, to, cause))
            return;
        Cross(from, role, to, cause);
        Cross(to, role ^ 1, from, cause);
        if (from == to)
            graph.Add(from, knowledge.Formulas.Self(role), cause);
        if (
            roles.HasDisjoint
            && from.Edges.FindIndex(edge => edge.Target == to && roles.AreDisjoint(edge.Role, role)) is >= 0 and var at
        )
            graph.Clash(Dependency.Union(cause, from.Edges[at].Cause));
    }

    /// <summary>Makes distinct neighbours that have the filler.</summary>
    public void Spawn(Node node, int count, Formula restriction, Dependency? cause, bool asRoots = false)
    {
        List<Node> made = [];
        while (made.Count < count)
        {
            made.Add(graph.NewNode(asRoots ? null : node, knowledge.Translator.IsData(restriction.Role), cause));
            graph.Add(made[^1], restriction.Filler, cause);
            Link(node, restriction.Role, made[^1], cause);
        }
        if (count > 1)
            graph.Separate(made, cause);
    }

    /// <summary>
    /// A root survives, or else the older node. The other's descendants go, since its label will call for them again.
    /// </summary>
    public void Merge(Node a, Node b, Dependency? cause)
    {
        var (kept, gone) = (a.IsRoot == b.IsRoot ? a.Id < b.Id : a.IsRoot) ? (a, b) : (b, a);
        graph.Remove(gone, (kept, cause));
        foreach (var formula in gone.Order)
            graph.Add(kept, formula, Dependency.Union(gone.Label[formula], cause));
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
        for (Stack<Node> open = new([top]); open.TryPop(out var node); )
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
            if (node.Label.TryGetValue(other, out var because))
                graph.Add(node, result, Dependency.Union(cause, because));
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
                    Restrict(node, formula, edge);
                break;
            case FormulaKind.Nominal when graph.RootOf(formula).Current() is var (root, merges) && root != node:
                Merge(node, root, Dependency.Union(cause, merges));
                break;
        }
    }

    private void Cross(Node from, int role, Node to, Dependency? cause)
    {
        foreach (var domain in roles.Domains(role))
            graph.Add(from, domain, cause);
        for (var i = 0; i < from.Order.Count; i++)
        {
            var formula = from.Order[i];
            if (formula.Kind is FormulaKind.All or FormulaKind.NotSelf)
                Restrict(from, formula, new Edge(role, to, cause));
            else if (formula.Kind == FormulaKind.AtMost && roles.IsSub(role, formula.Role))
                graph.Maximums.Add((from, formula));
        }
    }

    private void Restrict(Node node, Formula formula, Edge edge)
    {
        if (edge.Target.IsGone || !roles.IsSub(edge.Role, formula.Role))
            return;
        if (formula.Kind == FormulaKind.All && !edge.Target.Has(formula.Filler))
            graph.Add(edge.Target, formula.Filler, Dependency.Union(node.Label[formula], edge.Cause));
        else if (formula.Kind == FormulaKind.NotSelf && edge.Target == node)
            graph.Clash(Dependency.Union(node.Label[formula], edge.Cause));
    }
}
