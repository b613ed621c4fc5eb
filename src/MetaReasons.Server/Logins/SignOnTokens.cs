using System.Collections.Concurrent;
using System.Text.Json;
using MetaReasons.Authorization.Actors;
using MetaReasons.Server.Http;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace MetaReasons.Server.Logins;

/// <summary>Validates the bearer tokens of an OpenID Connect provider, and tells whom they name.</summary>
internal sealed class SignOnTokens(SignOnOptions options, TimeProvider clock, Action<Exception> report) : IDisposable
{
    private const int MaxRemembered = 20_000;

    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    /// <summary>Only those with a public key. With HMAC, anyone who can verify a token can forge one.</summary>
    private static readonly string[] Algorithms =
    [
        "RS256",
        "RS384",
        "RS512",
        "PS256",
        "PS384",
        "PS512",
        "ES256",
        "ES384",
        "ES512",
    ];

    private readonly ProviderKeys provider = new(options.Authority, clock, report);
    private readonly JsonWebTokenHandler handler = new();
    private readonly ConcurrentDictionary<string, Accepted> accepted = [];

    /// <summary>
    /// Throws <see cref="ErrorId.MrAuthenticationFailed"/> with a cause that holds nothing of the token.
    /// </summary>
    public async ValueTask<Proof> Validate(string text)
    {
        var hash = TokenText.Hash(text);
        if (
            accepted.TryGetValue(hash, out var known)
            && clock.GetUtcNow() < known.Until
            && ReferenceEquals(known.Keys, await provider.Having(keyId: null))
        )
            return known.Proof;

        var token = Read(text);
        var keys = await provider.Having(token.Kid is "" ? null : token.Kid);
        var result = await handler.ValidateTokenAsync(token, ParametersFor(keys));
        if (!result.IsValid)
            throw Refused(CauseOf(result.Exception));
        var proof = ProofIn(token);
        if (accepted.Count >= MaxRemembered)
            accepted.Clear();
        accepted[hash] = new Accepted(proof, keys, token.ValidTo);
        return proof;
    }

    public void Dispose() => provider.Dispose();

    private static MrException Refused(string cause) => new(ErrorId.MrAuthenticationFailed, $"The token {cause}.");

    private static JsonWebToken Read(string text)
    {
        try
        {
            var token = new JsonWebToken(text);
            var isForAccess = token.Typ.ToLowerInvariant() is "" or "jwt" or "at+jwt" or "application/at+jwt";
            return isForAccess && !token.IsEncrypted ? token : throw Refused("is not a signed access token");
        }
        catch (Exception cause)
            when (cause is ArgumentException or FormatException or JsonException or SecurityTokenException)
        {
            throw Refused("is not a JSON Web Token");
        }
    }

    private static string CauseOf(Exception failure) =>
        failure switch
        {
            SecurityTokenInvalidLifetimeException or SecurityTokenNoExpirationException =>
                "has expired, is not valid yet, or has no expiry",
            SecurityTokenInvalidAudienceException => "is for another audience",
            SecurityTokenInvalidIssuerException => "is from another issuer",
            _ => "is not signed with a key of the provider",
        };

    private TokenValidationParameters ParametersFor(ProviderKeys.KeySet keys) =>
        new()
        {
            ValidIssuer = keys.Issuer,
            ValidAudiences = options.Audiences,
            IgnoreTrailingSlashWhenValidatingAudience = false,
            ValidAlgorithms = Algorithms,
            IssuerSigningKeys = keys.Keys,
            LifetimeValidator = (start, end, _, _) =>
                clock.GetUtcNow() - ClockSkew < end && !(clock.GetUtcNow() + ClockSkew < start),
        };

    private Proof ProofIn(JsonWebToken token)
    {
        var claims = JsonElement.Parse(Base64UrlEncoder.DecodeBytes(token.EncodedPayload));
        bool Has(string claim, JsonValueKind kind) =>
            claims.TryGetProperty(claim, out var value) && value.ValueKind == kind;

        if (claims.TryGetProperty("cnf", out _))
            throw Refused("is bound to a key of its client, which cannot be checked here");
        if (!Has(options.UserClaim, JsonValueKind.String))
            throw Refused($"has no text in the claim '{options.UserClaim}'");
        if (options.UserClaim == "email" && !Has("email_verified", JsonValueKind.True))
            throw Refused("does not say that its email address is verified");
        var value = claims.GetProperty(options.UserClaim).GetString()!;

        // OpenID Connect lets two subjects differ by case alone.
        return options.UserClaim == "oid"
            ? new Proof.DirectoryId(value)
            : new Proof.Name(value, MatchesCase: options.UserClaim == "sub");
    }

    private sealed record Accepted(Proof Proof, ProviderKeys.KeySet Keys, DateTimeOffset Until);
}
