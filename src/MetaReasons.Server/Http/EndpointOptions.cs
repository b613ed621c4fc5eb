using System.Net;

namespace MetaReasons.Server.Http;

/// <summary>Where an endpoint listens, and its limits. Sizes are in bytes.</summary>
internal sealed record EndpointOptions
{
    private const long LargestSize = 1 << 30;
    private const int MostConcurrency = 256;

    public int Port { get; init; }

    public IPAddress Address { get; init; } = IPAddress.Loopback;

    public bool BehindTlsProxy { get; init; }

    public bool ReadOnly { get; init; }

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How long a client may take over a request, and how long a request waits for its turn.</summary>
    public TimeSpan ClientTimeout { get; init; } = TimeSpan.FromSeconds(15);

    public long MemoryLimit { get; init; } = 256 << 20;

    public long MaxRequestSize { get; init; } = 4 << 20;

    public long MaxResultSize { get; init; } = 64 << 20;

    public int MaxConcurrency { get; init; } = 8;

    /// <summary>For one user name from one client in a minute.</summary>
    public int MaxFailedLogins { get; init; } = 5;

    public int MaxConnections { get; init; } = 4096;

    /// <summary>Null for plain HTTP.</summary>
    public ServerCertificate? Certificate { get; init; }

    /// <summary>Null without single sign-on.</summary>
    public SignOnOptions? SignOn { get; init; }

    /// <summary>The web origins whose pages may use the endpoint, as browsers write them.</summary>
    public IReadOnlyList<string> Origins { get; init; } = [];

    public bool AuditReads { get; init; }

    /// <summary>The full path of the request log, if there is one.</summary>
    public string? LogPath { get; init; }

    /// <summary>True if clients come by HTTPS, to us or to a proxy.</summary>
    public bool IsEncrypted => BehindTlsProxy || Certificate is not null;

    public void Check()
    {
        if (!IsEncrypted && !IPAddress.IsLoopback(Address))
            throw Errors.Invalid(
                $"On {Address}, passwords would cross the network unencrypted. "
                    + "Give -Certificate, or put a TLS proxy in front and give -BehindTlsProxy."
            );
        Within(nameof(Port), Port, 0, IPEndPoint.MaxPort);
        Within(nameof(ClientTimeout), (long)ClientTimeout.TotalSeconds, 0, 3600);
        Within(nameof(MemoryLimit), MemoryLimit, 1, long.MaxValue);
        Within(nameof(MaxRequestSize), MaxRequestSize, 1, LargestSize);
        Within(nameof(MaxResultSize), MaxResultSize, 1, LargestSize);
        Within(nameof(MaxConcurrency), MaxConcurrency, 1, MostConcurrency);
        Within(nameof(MaxFailedLogins), MaxFailedLogins, 1, int.MaxValue);
    }

    private static void Within(string name, long value, long least, long most)
    {
        if (value < least || value > most)
            throw Errors.Invalid($"-{name} cannot be {value}. Give a number from {least} to {most}.");
    }
}
