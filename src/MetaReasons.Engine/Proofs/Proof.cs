using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Proofs;

/// <summary>
/// A well-founded proof, whose subproofs may be shared. It is no record, because comparing or printing one would
/// recurse.
/// </summary>
internal sealed class Proof(Triple? conclusion, string rule, IReadOnlyList<Proof> premises)
{
    /// <summary>The rule of a leaf.</summary>
    public const string Asserted = "asserted";

    /// <summary>The rule of a step that a closure confirms, and that the search could not break down.</summary>
    public const string Entailed = "entailed";

    /// <summary>The rule of a root that only gathers the proofs of several statements.</summary>
    public const string Together = "together";

    /// <summary>The rule of a step that a CONSTRUCT policy takes.</summary>
    public const string ByPolicy = "policy";

    /// <summary>The policy's name, for such a step.</summary>
    public string? Policy { get; init; }

    /// <summary>Null for a conflict, and for several statements together.</summary>
    public Triple? Conclusion { get; } = conclusion;

    public string Rule { get; } = rule;

    public IReadOnlyList<Proof> Premises { get; } = premises;

    public static Proof Leaf(Triple statement) => new(statement, Asserted, []);

    /// <summary>This step and each one below it, once, depth first.</summary>
    /// <param name="enters">Which steps below this one to look into; by default, all.</param>
    public IEnumerable<Proof> Steps(Func<Proof, bool>? enters = null)
    {
        HashSet<Proof> seen = [];
        Stack<Proof> open = new([this]);
        while (open.TryPop(out var step))
        {
            if (!seen.Add(step))
                continue;
            yield return step;
            if (step != this && enters?.Invoke(step) == false)
                continue;
            for (var i = step.Premises.Count - 1; i >= 0; i--)
                open.Push(step.Premises[i]);
        }
    }

    /// <summary>Makes something of each step, once, after its premises, and returns what it made of this one.</summary>
    /// <param name="make">Gets a step, and what was made of the steps below it.</param>
    public T Map<T>(Func<Proof, IReadOnlyDictionary<Proof, T>, T> make)
    {
        Dictionary<Proof, T> made = [];
        Stack<(Proof Step, int Next)> open = new([(this, 0)]);
        while (open.TryPop(out var at))
        {
            if (at.Next == at.Step.Premises.Count)
            {
                made[at.Step] = make(at.Step, made);
                continue;
            }
            open.Push((at.Step, at.Next + 1));
            if (!made.ContainsKey(at.Step.Premises[at.Next]))
                open.Push((at.Step.Premises[at.Next], 0));
        }
        return made[this];
    }

    /// <summary>
    /// The proof without the hidden steps: one that rests on such a step becomes <see cref="Entailed"/> by the nearest
    /// others below.
    /// </summary>
    public Proof Fold(Func<Triple, bool> hides)
    {
        var hidden = Steps().Where(step => step != this && hides(step.Conclusion!.Value)).ToHashSet();
        return Map<Proof>(
            (step, made) =>
            {
                if (hidden.Contains(step))
                    return step;
                if (!step.Premises.Any(hidden.Contains))
                    return step.With(step.Premises.Select(premise => made[premise]));
                var nearestShown = step.Steps(hidden.Contains).Skip(1).Except(hidden);
                return new(step.Conclusion, Entailed, [.. nearestShown.Select(below => made[below])]);
            }
        );
    }

    /// <summary>The same step with other premises.</summary>
    public Proof With(IEnumerable<Proof> others) => new(Conclusion, Rule, [.. others]) { Policy = Policy };

    public IEnumerable<Triple> Leaves() =>
        Steps().Where(step => step.Rule == Asserted).Select(step => step.Conclusion!.Value);
}
