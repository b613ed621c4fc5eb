using MetaReasons.Engine.Tableau.Completion;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Engine.Tableau.Expansion;

/// <summary>What one model says of one individual.</summary>
/// <param name="Label">Each formula, and whether it holds in every model.</param>
/// <param name="Roles">The roles of its edges.</param>
internal sealed record Witness(IReadOnlyDictionary<Formula, bool> Label, IReadOnlySet<int> Roles)
{
    public static Witness Of(Node root)
    {
        var (node, merges) = root.Current();
        return new(
            node.Label.Formulas.ToDictionary(each => each, each => node.CauseOf(each) is null && merges is null),
            node.Edges.Where(edge => !edge.Target.IsGone).Select(edge => edge.Role).ToHashSet()
        );
    }

    /// <summary>True if this model shows that the class need not hold.</summary>
    public bool Refutes(Formula atom) =>
        atom.Definition is null ? !Label.ContainsKey(atom) : Label.ContainsKey(atom.Not);
}
