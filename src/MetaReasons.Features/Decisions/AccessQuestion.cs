using MetaReasons.State.Input;

namespace MetaReasons.Features.Decisions;

/// <summary>Asks if a user has a right over a statement or, without one, over any part of a dataset.</summary>
internal sealed record AccessQuestion
{
    public Right Right { get; init; }

    /// <summary>Null asks whether they have the right in any dataset.</summary>
    public string? Dataset { get; init; }

    /// <summary>All three parts, or none. To list decisions on reading, a subject or a predicate will do.</summary>
    public StatementInput Statement { get; init; } = new();

    public IReadOnlyList<string>? ActiveRoles { get; init; }

    /// <summary>Asks about any statement whose subject is of this class.</summary>
    public TermInput? Class { get; init; }

    /// <summary>True if it asks about any statement of a kind.</summary>
    public bool IsPattern =>
        Class is not null
        || (
            Statement is { Object: null, Literal: null, Language: null, Datatype: null }
            && (Statement.Subject ?? Statement.Predicate) is not null
        );
}
