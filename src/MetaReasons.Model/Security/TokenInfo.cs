using System.Security;

namespace MetaReasons;

/// <summary>A token with which a program logs in to an endpoint as a user.</summary>
/// <param name="Id">The part of the token that is no secret.</param>
public sealed record TokenInfo(
    string Id,
    string User,
    DateTimeOffset CreatedAt,
    DateTimeOffset ExpiresAt,
    bool IsExpired
)
{
    public string? Description { get; init; }

    /// <summary>The token itself. Only New-MrToken gives it, since the store keeps just a hash.</summary>
    public SecureString? Token { get; init; }

    public override string ToString() => Id;
}
