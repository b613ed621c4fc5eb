using System.Net;
using System.Net.Http.Headers;
using System.Text;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Publishing;

/// <summary>Whose view to publish, where to, and how.</summary>
/// <param name="Address">The target's Graph Store Protocol service.</param>
internal sealed record PublishInput(string User, Uri Address)
{
    public const int DefaultBatchSize = 10_000;
    public const int DefaultRetries = 4;

    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromMinutes(2);

    public IReadOnlyList<string>? ActiveRoles { get; init; }

    /// <summary>The datasets that may gain statements; null for all. Withdrawal always covers all.</summary>
    public IReadOnlyList<NameFilter>? Datasets { get; init; }

    public Uri? UpdateAddress { get; init; }

    public NetworkCredential? Credential { get; init; }

    /// <summary>A bearer token, in place of the credential.</summary>
    public string? Token { get; init; }

    public bool AllowUnencryptedAuthentication { get; init; }

    public int BatchSize { get; init; } = DefaultBatchSize;

    public int Retries { get; init; } = DefaultRetries;

    /// <summary>The wait before the first retry. Each later one is twice as long, up to a minute.</summary>
    public TimeSpan Backoff { get; init; } = TimeSpan.FromSeconds(1);

    public TimeSpan Timeout { get; init; } = DefaultTimeout;

    /// <summary>
    /// The login to send before the server asks. A password that Digest could hide is not sent in the clear.
    /// </summary>
    public AuthenticationHeaderValue? LoginFor(Uri address)
    {
        if (Token is not null)
            return new("Bearer", Token);
        if (Credential is null || address is { Scheme: "http", IsLoopback: false })
            return null;
        var name = Credential.Domain.Length > 0 ? $"{Credential.Domain}\\{Credential.UserName}" : Credential.UserName;
        return new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{name}:{Credential.Password}")));
    }

    public void Check()
    {
        if (BatchSize < 1 || Retries < 0)
            throw Errors.Invalid(
                "The batch size is not positive, or the retry count is negative. Leave them out for the defaults."
            );
        if (Token is not null && Credential is not null)
            throw Errors.Invalid("There are two logins. Give -Credential or -Token, not both.");
        if (Token is not null && (Token.Length == 0 || Token.AsSpan().ContainsAnyExceptInRange('!', '~')))
            throw Errors.Invalid(
                "The token is empty, or holds a space or another character that no token has. Give it alone."
            );
        if ((Credential is null && Token is null) || AllowUnencryptedAuthentication)
            return;
        var plain = Array.Find([Address, UpdateAddress], each => each is { Scheme: "http", IsLoopback: false });
        if (plain is not null)
            throw Errors.Invalid(
                $"The credential would travel to {plain.Host} unencrypted. "
                    + "Use https, or give -AllowUnencryptedAuthentication."
            );
    }
}
