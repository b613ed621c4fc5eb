namespace MetaReasons;

/// <summary>A role that a user has, or a rule that a user or a role has.</summary>
/// <param name="User">Null for a rule that is granted to a role.</param>
/// <param name="Role">The role that is granted, or the one that has the rule.</param>
/// <param name="Rule">Null for the grant of a role.</param>
/// <param name="Via">With -Effective, the path of roles from the user's own; null for a direct grant.</param>
/// <param name="Source">The directory whose sync made it, if any.</param>
public sealed record GrantInfo(
    string? User,
    string? Role,
    string? Rule,
    string? Via,
    DateTimeOffset? StartsAt,
    DateTimeOffset? ExpiresAt,
    string? Source,
    string? Description
)
{
    /// <summary>False before it starts and once it has expired.</summary>
    public bool InForce { get; init; }
}
