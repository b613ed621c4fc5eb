namespace MetaReasons;

/// <summary>One piece of provenance, on a statement, an axiom or a whole dataset.</summary>
/// <param name="Attribute">Its keys ignore case. An attribute with several values holds an array.</param>
public sealed record ProvenanceAtom(string Type, IReadOnlyDictionary<string, object> Attribute, string Dataset)
{
    /// <summary>For an axiom, its main statement; null for a whole dataset.</summary>
    public Statement? Statement { get; init; }

    /// <summary>In Manchester syntax, if it was given that way.</summary>
    public string? Axiom { get; init; }

    public AxiomBox? Box { get; init; }

    public string Target => Axiom ?? Statement?.ToString() ?? Dataset;

    public bool IsPropagated => Source is not null;

    /// <summary>For a propagated atom, one of the places where it is recorded.</summary>
    public ProvenanceAtom? Source { get; init; }

    public string? User { get; init; }

    /// <summary>The attributes as they are stored, which .NET values cannot always give back.</summary>
    internal IReadOnlyList<(string Name, Term Value)> Terms { get; init; } = [];
}
