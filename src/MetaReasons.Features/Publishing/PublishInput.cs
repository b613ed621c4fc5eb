using System.Net;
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

    public bool AllowUnencryptedAuthentication { get; init; }

    public int BatchSize { get; init; } = DefaultBatchSize;

    public int Retries { get; init; } = DefaultRetries;

    /// <summary>The wait before the first retry. Each later one is twice as long, up to a minute.</summary>
    public TimeSpan Backoff { get; init; } = TimeSpan.FromSeconds(1);

    public TimeSpan Timeout { get; init; } = DefaultTimeout;

    public void Check()
    {
        if (BatchSize < 1 || Retries < 0)
            throw Errors.Invalid(
                "The batch size is not positive, or the retry count is negative. Leave them out for the defaults."
            );
        if (Credential is null || AllowUnencryptedAuthentication)
            return;
        var plain = Array.Find([Address, UpdateAddress], each => each is { Scheme: "http", IsLoopback: false });
        if (plain is not null)
            throw Errors.Invalid(
                $"The credential would travel to {plain.Host} unencrypted. "
                    + "Use https, or give -AllowUnencryptedAuthentication."
            );
    }
}
