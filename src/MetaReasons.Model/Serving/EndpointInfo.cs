namespace MetaReasons;

/// <summary>A SPARQL endpoint of this process.</summary>
public sealed class EndpointInfo
{
    internal EndpointInfo(StoreInfo store, bool readOnly, bool behindTlsProxy) =>
        (Store, ReadOnly, BehindTlsProxy) = (store.ToString(), readOnly, behindTlsProxy);

    /// <summary>Where queries and updates are sent.</summary>
    public Uri Uri { get; internal set; } = null!;

    public int Port => Uri.Port;

    /// <summary>
    /// The store's name. The store itself would hand the starter's rights to whoever lists endpoints.
    /// </summary>
    public string Store { get; }

    public bool ReadOnly { get; }

    public bool BehindTlsProxy { get; }

    /// <summary>The OpenID Connect provider whose tokens it takes, if any.</summary>
    public Uri? Authority { get; internal init; }

    public bool AuditReads { get; internal init; }

    public string? LogPath { get; internal init; }

    /// <summary>The paths that it serves.</summary>
    public IReadOnlyList<string> Routes { get; internal set; } = [];

    public bool IsRunning { get; internal set; } = true;

    /// <summary>The latest fault whose cause was kept from a client.</summary>
    public Exception? LastError { get; internal set; }

    public override string ToString() => Uri.AbsoluteUri;
}
