namespace MetaReasons.State.Input;

/// <summary>A statement as a caller gives it, or with parts left out, a filter.</summary>
internal sealed record StatementInput
{
    public TermInput? Subject { get; init; }

    public TermInput? Predicate { get; init; }

    /// <summary>Text here is a resource. A term object may also be a literal, as in a piped statement.</summary>
    public TermInput? Object { get; init; }

    /// <summary>A .NET value.</summary>
    public object? Literal { get; init; }

    public string? Language { get; init; }

    public TermInput? Datatype { get; init; }
}
