namespace MetaReasons.Engine.Tableau;

/// <summary>An edge as one of its ends sees it.</summary>
internal readonly record struct Edge(int Role, Node Target, Dependency? Cause);

/// <summary>An individual or a value in the model that is being built.</summary>
/// <param name="parent">
/// The node that called for it. One without is a root: it is never blocked, and stands for just one individual.
/// </param>
internal sealed class Node(int id, Node? parent, bool isData, Dependency? cause)
{
    public int Id => id;

    public Node? Parent => parent;

    public bool IsRoot => parent is null;

    public bool IsData => isData;

    public Dependency? Cause => cause;

    /// <summary>The nominal for which it was made.</summary>
    public Formula? Name { get; init; }

    public Dictionary<Formula, Dependency?> Label { get; } = [];

    /// <summary>The label in the order in which it grew.</summary>
    public List<Formula> Order { get; } = [];

    public UInt128 Hash { get; set; }

    /// <summary>Edges in both directions. Those to a node that is gone no longer count.</summary>
    public List<Edge> Edges { get; } = [];

    /// <summary>Nodes that share a group are distinct.</summary>
    public List<(int Group, Dependency? Cause)> Groups { get; } = [];

    /// <summary>Whether it has been merged into another, or pruned with its parent.</summary>
    public bool IsGone { get; set; }

    public (Node Into, Dependency? Cause)? Merged { get; set; }

    /// <summary>As of the latest round of blocking.</summary>
    public bool IsBlocked { get; set; }

    public bool Has(Formula formula) => formula.Kind == FormulaKind.Top || Label.ContainsKey(formula);

    public Dependency? CauseOf(Formula formula) => Label.GetValueOrDefault(formula);

    /// <summary>
    /// True if this is a root and the neighbour lies in another root's tree. Such a neighbour may be blocked, and may
    /// stand for endlessly many individuals.
    /// </summary>
    public bool IsRootApartFrom(Node neighbour) => IsRoot && !neighbour.IsRoot && neighbour.Parent != this;

    /// <summary>The node that stands for this root now, and the choices that made it so.</summary>
    public (Node Node, Dependency? Cause) Current()
    {
        var node = this;
        var because = (Dependency?)null;
        while (node.Merged is var (into, merge))
            (node, because) = (into, Dependency.Union(because, merge));
        return (node, because);
    }

    public bool Differs(Node other, out Dependency? because)
    {
        foreach (var (group, own) in Groups)
        {
            foreach (var (theirs, their) in other.Groups)
            {
                if (group != theirs)
                    continue;
                because = Dependency.Union(own, their);
                return true;
            }
        }
        because = null;
        return false;
    }
}
