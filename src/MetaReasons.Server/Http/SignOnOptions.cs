namespace MetaReasons.Server.Http;

/// <summary>The OpenID Connect provider whose tokens an endpoint takes.</summary>
/// <param name="Authority">The provider's issuer address.</param>
/// <param name="Audiences">A token must have been issued for one of these.</param>
/// <param name="UserClaim">The claim that names the user.</param>
internal sealed record SignOnOptions(Uri Authority, IReadOnlyList<string> Audiences, string UserClaim)
{
    /// <summary>Null if none of the three is given.</summary>
    public static SignOnOptions? From(string? authority, string[]? audiences, string? userClaim)
    {
        if (authority is null && audiences is null && userClaim is null)
            return null;
        if (authority is null || audiences is not [_, ..] || audiences.Any(string.IsNullOrWhiteSpace))
            throw Errors.Invalid(
                "Single sign-on needs both -Authority and -Audience, or a token for any other application would do."
            );
        if (
            !Uri.TryCreate(authority.Trim(), UriKind.Absolute, out var address)
            || !IsSafe(address)
            || address is not { Query: "", UserInfo: "" }
        )
            throw Errors.Invalid(
                "The authority is not a plain https address. Give the issuer, such as "
                    + "https://login.example.org/realms/corp."
            );
        if (userClaim?.Trim() is "")
            throw Errors.Invalid("The claim has no name. Give one such as preferred_username.");
        return new SignOnOptions(address, [.. audiences.Select(each => each.Trim())], userClaim?.Trim() ?? "sub");
    }

    /// <summary>True if keys that are fetched from the address cannot be swapped on the way.</summary>
    public static bool IsSafe(Uri address) => address is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };
}
