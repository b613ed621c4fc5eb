using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Completion;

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

    public Label Label { get; } = new();

    /// <summary>How many of the label's first formulas are known to have the neighbours that they call for.</summary>
    public int Satisfied { get; set; }

    /// <summary>Edges in both directions. Those to a node that is gone no longer count.</summary>
    public List<Edge> Edges { get; } = [];

    /// <summary>Nodes that share a group are distinct.</summary>
    public List<(int Group, Dependency? Cause)> Groups { get; } = [];

    /// <summary>True if it has been merged into another, or pruned with its parent.</summary>
    public bool IsGone { get; set; }

    public (Node Into, Dependency? Cause)? Merged { get; set; }

    /// <summary>True if the latest round of blocking found that it needs no successors.</summary>
    public bool IsBlocked { get; set; }

    public bool Has(Formula formula) => formula.Kind == FormulaKind.Top || Label.Has(formula);

    public bool HasEdge(int role, Node target) => Edges.Exists(edge => edge.Target == target && edge.Role == role);

    public Dependency? CauseOf(Formula formula) => Label.CauseOf(formula);

    /// <summary>
    /// True if this is a root and the neighbour lies in another root's tree. Such a neighbour may be blocked, and may
    /// stand for endlessly many individuals.
    /// </summary>
    public bool IsRootApartFrom(Node neighbour) => IsRoot && !neighbour.IsRoot && neighbour.Parent != this;

    /// <summary>The node that stands for this root now, and the choices that made it so.</summary>
    public (Node Node, Dependency? Cause) Current()
    {
        var node = this;
        Dependency? because = null;
        while (node.Merged is { } merge)
        {
            node = merge.Into;
            because = Dependency.Union(because, merge.Cause);
        }
        return (node, because);
    }

    /// <summary>True if the two nodes are known to be distinct.</summary>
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
