namespace MetaReasons;

/// <summary>How one right of one user over one dataset differs between two states.</summary>
/// <param name="Dataset">Null for Admin and History.</param>
/// <param name="Gained">How many statements they have the right over now, and had not before.</param>
/// <param name="Before">Whether they had the right over any part of the dataset.</param>
/// <param name="After">Whether they have it now.</param>
public sealed record AccessChange(
    string User,
    string? Dataset,
    Right Right,
    long Gained,
    long Lost,
    bool Before,
    bool After
)
{
    /// <summary>
    /// When the change shows, if not at once and under the user's default roles, or why it cannot be counted.
    /// </summary>
    public string? Note { get; init; }

    /// <summary>When the change begins, if that is later, because a grant starts or expires then.</summary>
    public DateTimeOffset? From { get; init; }

    /// <summary>When it ends, if a start or an expiry ends it.</summary>
    public DateTimeOffset? To { get; init; }

    /// <summary>Only with -Detailed.</summary>
    public Statement[]? GainedStatements { get; init; }

    public Statement[]? LostStatements { get; init; }
}
