using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Proofs;

/// <summary>A well-founded proof, whose subproofs may be shared. It is no record, because comparing or printing one would recurse.</summary>
internal sealed class Proof(Triple? conclusion, string rule, IReadOnlyList<Proof> premises)
{
    /// <summary>The rule of a leaf.</summary>
    public const string Asserted = "asserted";

    /// <summary>The rule of a step that a closure confirms, and that the search could not break down.</summary>
    public const string Entailed = "entailed";

    /// <summary>Null for a conflict.</summary>
    public Triple? Conclusion { get; } = conclusion;

    public string Rule { get; } = rule;

    public IReadOnlyList<Proof> Premises { get; } = premises;

    public static Proof Leaf(Triple statement) => new(statement, Asserted, []);

    /// <summary>This step and each one below it, once, depth first.</summary>
    public IEnumerable<Proof> Steps()
    {
        HashSet<Proof> seen = [];
        for (Stack<Proof> open = new([this]); open.TryPop(out var step);)
        {
            if (!seen.Add(step))
                continue;
            yield return step;
            for (var i = step.Premises.Count - 1; i >= 0; i--)
                open.Push(step.Premises[i]);
        }
    }

    public IEnumerable<Triple> Leaves() => Steps().Where(step => step.Rule == Asserted).Select(step => step.Conclusion!.Value);
}
