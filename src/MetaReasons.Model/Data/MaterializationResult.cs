namespace MetaReasons;

/// <summary>The closure of one dataset, in figures.</summary>
/// <param name="UnusedAxioms">OWL axioms that are kept but that the rules cannot use.</param>
public sealed record MaterializationResult(
    string Dataset,
    long Asserted,
    long Inherited,
    long Inferred,
    bool IsConsistent,
    int UnusedAxioms,
    TimeSpan Duration
);
