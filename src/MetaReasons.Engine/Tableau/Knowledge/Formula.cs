namespace MetaReasons.Engine.Tableau;

/// <summary>
/// A class expression or data range in negation normal form. Equal ones are one object, and each knows what follows
/// from it.
/// </summary>
internal sealed class Formula(int id, FormulaKind kind, UInt128 hash)
{
    public int Id => id;

    public FormulaKind Kind => kind;

    /// <summary>Random bits. Those of a set of formulas, combined, stand for that set.</summary>
    public UInt128 Hash => hash;

    public Formula Not { get; set; } = null!;

    public int Role { get; init; }

    public int Count { get; init; }

    /// <summary>The operands, or the one filler.</summary>
    public Formula[] Parts { get; init; } = [];

    public Formula Filler => Parts[0];

    /// <summary>A class's IRI, an individual's term, or a data range; null for what the reasoner made up.</summary>
    public object? Name { get; init; }

    /// <summary>
    /// For an atom that is unfolded in both directions. Such an atom may hold of a node whose label lacks it.
    /// </summary>
    public Formula? Definition { get; set; }

    /// <summary>What is added to a label with it.</summary>
    public List<Formula> Unfolding => field ??= [];

    /// <summary>What is added to a label that has both this and another atom.</summary>
    public List<(Formula Other, Formula Result)> Pairs => field ??= [];

    /// <summary>Whether <see cref="Unfolding"/> has what the properties' axioms imply.</summary>
    public bool IsPrepared { get; set; }

    public override int GetHashCode() => id;

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);
}
