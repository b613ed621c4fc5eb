using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Completion;

/// <summary>
/// The nodes, labels and edges of a partial model, with the queues of work that is left on them. Every change can be
/// undone.
/// </summary>
internal sealed class CompletionGraph(KnowledgeBase knowledge)
{
    private const int MaxNodes = 2_000_000;

    private readonly List<(Change Change, Node Node)> trail = [];
    private readonly Dictionary<Formula, Node> roots = [];
    private readonly Stack<int> satisfiedBefore = [];
    private int groups;

    private enum Change
    {
        Made,
        Labelled,
        Linked,
        Grouped,
        Gone,
        Satisfied,
    }

    public List<Node> Nodes { get; } = [];

    /// <summary>
    /// Formulas whose certain consequences are still to be drawn. It is empty whenever a choice is made.
    /// </summary>
    public Queue<(Node Node, Formula Formula)> Fresh { get; } = [];

    public Agenda<(Node Node, Formula Formula)> Disjunctions { get; } = new();

    public Agenda<(Node Node, Formula Formula)> Maximums { get; } = new();

    /// <summary>Nodes whose values have changed.</summary>
    public Agenda<Node> Valued { get; } = new();

    /// <summary>True if the graph has a node for some individual.</summary>
    public bool HasIndividuals => roots.Count > 0;

    public bool HasClash { get; private set; }

    public Dependency? ClashCause { get; private set; }

    public Mark Now => new(trail.Count, Disjunctions.Mark, Maximums.Mark, Valued.Mark);

    /// <summary>Records a contradiction. Only the first one counts.</summary>
    public void Clash(Dependency? cause)
    {
        if (HasClash)
            return;
        HasClash = true;
        ClashCause = cause;
    }

    public Node NewNode(Node? parent, bool isData, Dependency? cause, Formula? name = null)
    {
        knowledge.Deadline.Tick();
        if (Nodes.Count == MaxNodes)
        {
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"A model would need more than {MaxNodes:N0} individuals and values. "
                    + "Ask about a smaller dataset, or lower the cardinalities."
            );
        }
        var node = new Node(Nodes.Count, parent, isData, cause) { Name = name };
        Nodes.Add(node);
        trail.Add((Change.Made, node));
        foreach (var formula in isData ? [] : knowledge.Universal)
            Add(node, formula, cause);
        return node;
    }

    /// <summary>The node that was made for an individual, which may have been merged since.</summary>
    public Node RootOf(Formula nominal)
    {
        if (roots.TryGetValue(nominal, out var root))
            return root;
        root = NewNode(parent: null, isData: false, cause: null, name: nominal);
        roots[nominal] = root;
        Add(root, nominal, null);
        return root;
    }

    public void Add(Node node, Formula formula, Dependency? cause)
    {
        if (node.Has(formula))
            return;
        if (node.Has(formula.Not))
        {
            Clash(Dependency.Union(cause, node.CauseOf(formula.Not)));
            return;
        }
        node.Label.Push(formula, cause);
        Record(Change.Labelled, node);
        Fresh.Enqueue((node, formula));
    }

    /// <summary>Adds an edge. Returns false if it was there already.</summary>
    public bool Link(Node from, int role, Node to, Dependency? cause)
    {
        // Both ends know the edge, so search the one that has fewer.
        var exists =
            from.Edges.Count <= to.Edges.Count ? from.HasEdge(role, to) : to.HasEdge(RoleBox.Inverse(role), from);
        if (exists)
            return false;
        from.Edges.Add(new Edge(role, to, cause));
        Record(Change.Linked, from);
        to.Edges.Add(new Edge(RoleBox.Inverse(role), from, cause));
        Record(Change.Linked, to);
        return true;
    }

    /// <summary>Records that the nodes are all distinct.</summary>
    public void Separate(IEnumerable<Node> nodes, Dependency? cause)
    {
        var group = groups++;
        foreach (var node in nodes)
            Join(node, group, cause);
    }

    /// <summary>Adds a node to a group of distinct nodes. It is a clash if the node is in that group already.</summary>
    public void Join(Node node, int group, Dependency? cause)
    {
        var at = node.Groups.FindIndex(each => each.Group == group);
        if (at >= 0)
            Clash(Dependency.Union(cause, node.Groups[at].Cause));
        node.Groups.Add((group, cause));
        Record(Change.Grouped, node);
    }

    public void Remove(Node node, (Node, Dependency?)? merged = null)
    {
        node.IsGone = true;
        node.Merged = merged;
        trail.Add((Change.Gone, node));
        foreach (var edge in node.Edges)
            SetSatisfied(edge.Target, 0);
    }

    /// <inheritdoc cref="Node.Satisfied"/>
    public void SetSatisfied(Node node, int count)
    {
        if (node.Satisfied == count)
            return;
        satisfiedBefore.Push(node.Satisfied);
        node.Satisfied = count;
        trail.Add((Change.Satisfied, node));
    }

    public void Restore(Mark mark)
    {
        for (var i = trail.Count - 1; i >= mark.Trail; i--)
            Undo(trail[i].Change, trail[i].Node);
        trail.RemoveRange(mark.Trail, trail.Count - mark.Trail);
        Fresh.Clear();
        Disjunctions.Restore(mark.Disjunctions);
        Maximums.Restore(mark.Maximums);
        Valued.Restore(mark.Valued);
        HasClash = false;
        ClashCause = null;
    }

    private void Record(Change change, Node node)
    {
        trail.Add((change, node));
        if (node.IsData)
            Valued.Add(node.Parent!);
    }

    private void Undo(Change change, Node node)
    {
        switch (change)
        {
            case Change.Made:
                Nodes.RemoveAt(node.Id);
                if (node.Name is not null)
                    roots.Remove(node.Name);
                break;
            case Change.Labelled:
                node.Label.Pop();
                break;
            case Change.Linked:
                node.Edges.RemoveAt(node.Edges.Count - 1);
                break;
            case Change.Grouped:
                node.Groups.RemoveAt(node.Groups.Count - 1);
                break;
            case Change.Satisfied:
                node.Satisfied = satisfiedBefore.Pop();
                break;
            case Change.Gone:
                node.IsGone = false;
                node.Merged = null;
                break;
        }
    }

    internal readonly record struct Mark(int Trail, (int, int) Disjunctions, (int, int) Maximums, (int, int) Valued);
}
