namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>An expression that gave no value although its operands had one.</summary>
/// <param name="Row">The bindings on which it failed.</param>
/// <param name="Describe">What went wrong, as a sentence; null where an earlier failure says it.</param>
internal sealed record Failure(int[] Row, Func<string>? Describe)
{
    /// <summary>
    /// The value depends on rows that are in doubt. SPARQL sees no error there, so COALESCE does not settle it.
    /// </summary>
    public static readonly Failure Undecided = new([], null);

    /// <summary>The expression read a variable that a failed BIND or aggregate left unbound.</summary>
    public static readonly Failure Carried = new([], null);
}
