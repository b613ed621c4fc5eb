namespace MetaReasons;

/// <summary>Whether a user has a right, and why.</summary>
/// <param name="Rules">The names of the rules that decided.</param>
/// <param name="Via">
/// For each of those that comes through roles, the path from the user's own role up to the one that has it.
/// </param>
public sealed record AccessDecision(string User, Right Right, bool Allowed, string[] Rules, string[] Via, string Reason)
{
    public string? Dataset { get; init; }

    /// <summary>The statement that was asked about, or for a class, a subject or a property, one of theirs.</summary>
    public Statement? Statement { get; init; }

    /// <summary>In a question about a period, when the span began in which the user had the right.</summary>
    public DateTimeOffset? From { get; init; }

    /// <summary>When it ended, or else the end of the period.</summary>
    public DateTimeOffset? To { get; init; }

    /// <summary>
    /// For an administrator, why the dataset is in the scope of each deciding rule that picks datasets at the meta
    /// level. It is worked out when first read.
    /// </summary>
    public IReadOnlyList<Explanation>? ScopeProof => Scopes?.Value;

    internal Lazy<Explanation[]>? Scopes { get; init; }
}
