using MetaReasons.State.Input;

namespace MetaReasons.Features.Decisions;

/// <summary>Asks if a user has a right over a statement or, without one, over any part of a dataset.</summary>
internal sealed record AccessQuestion
{
    public Right Right { get; init; }

    /// <summary>Null asks whether they have the right in any dataset.</summary>
    public string? Dataset { get; init; }

    /// <summary>All three parts, or none.</summary>
    public StatementInput Statement { get; init; } = new();

    public IReadOnlyList<string>? ActiveRoles { get; init; }
}
