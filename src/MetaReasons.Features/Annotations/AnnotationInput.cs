using MetaReasons.State.Input;

namespace MetaReasons.Features.Annotations;

/// <summary>
/// An annotation as a caller gives it, or with parts left out, a filter. A statement that has only an object or a
/// literal stands for that literal.
/// </summary>
internal sealed record AnnotationInput
{
    public string? Dataset { get; init; }

    public StatementInput Statement { get; init; } = new();

    public TermInput? Resource { get; init; }

    public string? Version { get; init; }

    public TermInput? Property { get; init; }

    /// <summary>A Term or a Uri is a resource; anything else is a literal.</summary>
    public object? Value { get; init; }

    public bool IsOfStatement =>
        Statement.Subject is not null || Statement.Predicate is not null || Statement.Object is not null;

    /// <summary>The resource or literal that is annotated, if it is one.</summary>
    public Term? TermWith(TermReader terms)
    {
        bool[] targets = [IsOfStatement || Statement.Literal is not null, Resource is not null, Version is not null];
        if (targets.Count(isGiven => isGiven) > 1)
            throw Errors.Invalid(
                "An annotation is on one thing. "
                    + "Give a statement, -Resource, -Literal or -Version, and only one of them."
            );
        if (Resource is not null)
            return terms.Resource(Resource);
        return IsOfStatement ? null : terms.Pattern(Statement).Object;
    }
}
