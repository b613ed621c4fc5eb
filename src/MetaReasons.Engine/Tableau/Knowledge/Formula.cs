namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>
/// A class expression or data range in negation normal form. Equal ones are one object, and each knows what follows
/// from it.
/// </summary>
internal sealed class Formula(int id, FormulaKind kind, UInt128 hash)
{
    public int Id => id;

    public FormulaKind Kind => kind;

    /// <summary>Random bits. The exclusive or of the hashes of a set of formulas stands for that set.</summary>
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
    /// The definition of an atom that is unfolded in both directions. Such an atom may hold of a node whose label lacks
    /// it.
    /// </summary>
    public Formula? Definition { get; set; }

    /// <summary>The formulas that are added to every label that has this one.</summary>
    public List<Formula> Unfolding => field ??= [];

    /// <summary>What is added to a label that has both this and another atom.</summary>
    public List<(Formula Other, Formula Result)> Pairs => field ??= [];

    /// <summary>
    /// For an "only" over chains, what it implies at the end of an edge of each role that it has met.
    /// </summary>
    public Dictionary<int, Formula[]> Crossings => field ??= [];

    /// <summary>How often a guess of it has been undone.</summary>
    public int Failures { get; set; }

    /// <summary>True once <see cref="Unfolding"/> includes what the axioms about properties imply.</summary>
    public bool IsPrepared { get; set; }

    public override int GetHashCode() => id;

    public override bool Equals(object? obj) => ReferenceEquals(this, obj);
}
