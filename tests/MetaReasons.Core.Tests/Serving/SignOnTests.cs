using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using MetaReasons.Core.Tests.Publishing;
using MetaReasons.Core.Tests.Support;
using MetaReasons.Server.Http;
using MetaReasons.Server.Logins;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace MetaReasons.Core.Tests.Serving;

/// <summary>The tokens that no real provider would issue. Pester's tests use a real one.</summary>
public sealed class SignOnTests : IDisposable
{
    private static readonly RsaSecurityKey First = new(RSA.Create(2048)) { KeyId = "first" };
    private static readonly RsaSecurityKey Second = new(RSA.Create(2048)) { KeyId = "second" };

    private readonly TestClock clock = new();
    private readonly List<Exception> reported = [];
    private readonly MockServer provider;
    private RsaSecurityKey? published = First;

    public SignOnTests() => provider = new MockServer(Answer);

    private string Issuer => provider.At("realm").AbsoluteUri;

    public void Dispose() => provider.Dispose();

    [Theory]
    [InlineData("{}", 200)]
    [InlineData("""{"aud": ["account", "mr"]}""", 200)]
    [InlineData("""{"aud": "other"}""", 401)]
    [InlineData("""{"aud": "mr/"}""", 401)]
    [InlineData("""{"aud": null}""", 401)]
    [InlineData("""{"iss": "https://other.example"}""", 401)]
    [InlineData("""{"exp": 1000}""", 401)]
    [InlineData("""{"exp": null}""", 401)]
    [InlineData("""{"exp": "soon"}""", 401)]
    [InlineData("""{"nbf": 4000000000}""", 401)]
    [InlineData("""{"sub": "ANN"}""", 401)]
    [InlineData("""{"sub": "ann "}""", 401)]
    [InlineData("""{"sub": ["ann"]}""", 401)]
    [InlineData("""{"sub": "owner"}""", 401)]
    [InlineData("""{"cnf": {"jkt": "x"}}""", 401)]
    public void EachClaimIsChecked(string change, int status) => Assert.Equal(status, Status("sub", Signed(change)));

    [Theory]
    [InlineData("preferred_username", """{"preferred_username": "ANN"}""", 200)]
    [InlineData("preferred_username", "{}", 401)]
    [InlineData("email", """{"email": "ann", "email_verified": true}""", 200)]
    [InlineData("email", """{"email": "ann", "email_verified": false}""", 401)]
    [InlineData("oid", """{"oid": "ann"}""", 401)]
    public void TheChosenClaimNamesTheUser(string claim, string change, int status) =>
        Assert.Equal(status, Status(claim, Signed(change)));

    [Fact]
    public void OnlyTheProvidersSignatureCounts()
    {
        var payload = Base64UrlEncoder.Encode(Payload("{}"));
        var publicKey = new SymmetricSecurityKey(First.Rsa.ExportSubjectPublicKeyInfo()) { KeyId = First.KeyId };
        var parts = Signed("""{"sub": "bob"}""").Split('.');
        string[] forged =
        [
            $"{Base64UrlEncoder.Encode("""{"alg":"none"}""")}.{payload}.",
            new JsonWebTokenHandler().CreateToken(Payload("{}"), new SigningCredentials(publicKey, "HS256")),
            Signed("{}", new RsaSecurityKey(Second.Rsa) { KeyId = First.KeyId }),
            $"{parts[0]}.{payload}.{parts[2]}",
            $"{Base64UrlEncoder.Encode("""{"alg":1,"kid":{},"typ":[]}""")}.{payload}.{parts[2]}",
            "a.b.c",
            "opaque",
        ];
        Assert.All(forged, token => Assert.Equal(401, Status("sub", token)));
    }

    [Fact]
    public async Task KeysRollOverAndTokensEndWithTheirKeyOrTheirLife()
    {
        using var tokens = new SignOnTokens(Options("sub"), clock, reported.Add);
        var (old, fresh) = (Signed("{}"), Signed("{}", Second));
        Task Refused(string token) => Assert.ThrowsAsync<MrException>(async () => await tokens.Validate(token));

        await tokens.Validate(old);
        await Refused(fresh);
        await Refused(fresh);
        Assert.Equal(4, provider.Requests.Count);

        published = Second;
        clock.Ahead += TimeSpan.FromSeconds(5);
        await tokens.Validate(fresh);
        await Refused(old);
        clock.Ahead += TimeSpan.FromMinutes(7);
        await Refused(fresh);

        published = null;
        clock.Ahead += TimeSpan.FromHours(23);
        await tokens.Validate(Signed("{}", Second));
        clock.Ahead += TimeSpan.FromHours(2);
        await Assert.ThrowsAsync<HttpException>(async () => await tokens.Validate(Signed("{}", Second)));
        Assert.NotEmpty(reported);
    }

    [Fact]
    public void AProviderThatIsUnsafeOrAnotherIsRefused()
    {
        TestStore.Fails(ErrorId.MrInvalidArgument, () => SignOnOptions.From("http://login.example", ["mr"], null));
        TestStore.Fails(ErrorId.MrInvalidArgument, () => SignOnOptions.From(Issuer, null, null));
        var other = SignOnOptions.From(Issuer + "2", ["mr"], null)!;
        TestStore.Fails(ErrorId.MrInvalidArgument, () => new SignOnTokens(other, clock, reported.Add).Dispose());
    }

    private SignOnOptions Options(string claim) => SignOnOptions.From(Issuer + "/", ["mr"], claim)!;

    private int Status(string claim, string token)
    {
        using var served = new Served(new() { SignOn = Options(claim) });
        return served.Query("ASK {}", "", ("Authorization", "Bearer " + token)).Status;
    }

    private string Signed(string change, RsaSecurityKey? key = null)
    {
        key ??= First;
        var text =
            $"{Base64UrlEncoder.Encode($$"""{"alg":"RS256","kid":"{{key.KeyId}}"}""")}.{Base64UrlEncoder.Encode(Payload(change))}";
        var signature = key.Rsa.SignData(
            Encoding.ASCII.GetBytes(text),
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        );
        return $"{text}.{Base64UrlEncoder.Encode(signature)}";
    }

    private string Payload(string change)
    {
        var claims = new JsonObject
        {
            ["iss"] = Issuer,
            ["aud"] = "mr",
            ["sub"] = "ann",
            ["exp"] = clock.GetUtcNow().AddMinutes(5).ToUnixTimeSeconds(),
        };
        foreach (var (name, value) in JsonNode.Parse(change)!.AsObject())
        {
            claims.Remove(name);
            if (value is not null)
                claims[name] = value.DeepClone();
        }
        return claims.ToJsonString();
    }

    private byte[] Answer(MockServer.Request request)
    {
        if (published is not { } key)
            return MockServer.Answer(503);
        if (request.Target != "/keys")
            return MockServer.Answer(200, $$"""{"issuer": "{{Issuer}}", "jwks_uri": "{{provider.At("keys")}}"}""");
        var modulus = Base64UrlEncoder.Encode(key.Rsa.ExportParameters(false).Modulus);
        return MockServer.Answer(
            200,
            $$"""{"keys": [{"kty": "RSA", "kid": "{{key.KeyId}}", "e": "AQAB", "n": "{{modulus}}"}]}"""
        );
    }
}
