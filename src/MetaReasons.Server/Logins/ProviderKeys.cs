using System.Text.Json;
using MetaReasons.Server.Http;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace MetaReasons.Server.Logins;

/// <summary>The keys with which an OpenID Connect provider signs, kept current as it rolls them over.</summary>
internal sealed class ProviderKeys : IDisposable
{
    private static readonly TimeSpan Fresh = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Usable = TimeSpan.FromHours(24);

    /// <summary>Anyone can send an unknown key id, so not each of them may cause a request to the provider.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(5);

    private readonly Lock fetching = new();
    private readonly Uri authority;
    private readonly TimeProvider clock;
    private readonly Action<Exception> report;
    private readonly HttpClient http;
    private volatile KeySet known;
    private Task fetch = Task.CompletedTask;
    private DateTimeOffset lastTried;

    /// <summary>Fetches the keys, and throws if that fails.</summary>
    public ProviderKeys(Uri authority, TimeProvider clock, Action<Exception> report)
    {
        (this.authority, this.clock, this.report) = (authority, clock, report);
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = !authority.IsLoopback,
        };
        http = new HttpClient(handler) { Timeout = TimeSpan.FromSeconds(10), MaxResponseContentBufferSize = 1 << 20 };
        known = Fetch().GetAwaiter().GetResult();
    }

    /// <summary>The keys, fetched again first if they lack this one or are very old.</summary>
    public async ValueTask<KeySet> Having(string? keyId)
    {
        var age = clock.GetUtcNow() - known.Time;
        if (age > Usable || (keyId is not null && !known.Keys.Any(key => key.KeyId == keyId)))
            await Refresh();
        else if (age > Fresh)
            _ = Refresh();
        return clock.GetUtcNow() - known.Time <= Usable
            ? known
            : throw HttpException.Busy("The identity provider's keys could not be fetched for a day.");
    }

    public void Dispose() => http.Dispose();

    private Task Refresh()
    {
        lock (fetching)
        {
            if (fetch.IsCompleted && clock.GetUtcNow() - lastTried >= Pause)
            {
                lastTried = clock.GetUtcNow();
                fetch = FetchOrReport();
            }
            return fetch;
        }
    }

    private async Task FetchOrReport()
    {
        try
        {
            known = await Fetch();
        }
        catch (MrException failure)
        {
            report(failure);
        }
    }

    private async Task<KeySet> Fetch()
    {
        var issuer = authority.AbsoluteUri.TrimEnd('/');
        try
        {
            var provider = new OpenIdConnectConfiguration(
                await http.GetStringAsync($"{issuer}/.well-known/openid-configuration")
            );
            if (provider.Issuer?.TrimEnd('/') != issuer)
                throw Errors.Invalid(
                    $"The provider at {issuer} calls itself '{provider.Issuer}'. "
                        + "Give the issuer of its tokens as -Authority."
                );
            var keys =
                Uri.TryCreate(provider.JwksUri, UriKind.Absolute, out var address)
                && SignOnOptions.IsSafe(address)
                && (authority.IsLoopback || address.Scheme == "https")
                    ? new JsonWebKeySet(await http.GetStringAsync(address))
                    : throw Errors.Invalid(
                        $"The provider at {issuer} gives no https address for its keys. Check -Authority."
                    );
            return new KeySet(
                provider.Issuer,
                [.. keys.GetSigningKeys().OfType<AsymmetricSecurityKey>()],
                clock.GetUtcNow()
            );
        }
        catch (Exception cause)
            when (cause is HttpRequestException or OperationCanceledException or ArgumentException or JsonException)
        {
            throw new MrException(
                ErrorId.MrInvalidArgument,
                $"The keys of the provider at {issuer} cannot be fetched: "
                    + $"{cause.GetBaseException().Message.TrimEnd('.')}. "
                    + "Check -Authority, and that the provider is running.",
                cause
            );
        }
    }

    internal sealed record KeySet(string Issuer, SecurityKey[] Keys, DateTimeOffset Time);
}
