using System.Net;

namespace MetaReasons.Server.Http;

/// <summary>Where an endpoint listens, and its limits. Sizes are in bytes.</summary>
internal sealed record EndpointOptions
{
    private const long LargestSize = 1 << 30;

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

    /// <summary>For one user name in a minute.</summary>
    public int MaxFailedLogins { get; init; } = 5;

    public void Check()
    {
        if (!BehindTlsProxy && !IPAddress.IsLoopback(Address))
            throw Errors.Invalid(
                $"On {Address}, passwords would cross the network unencrypted. "
                    + "Put a TLS proxy in front, and give -BehindTlsProxy."
            );
        Within(nameof(Port), Port, 0, IPEndPoint.MaxPort);
        Within(nameof(ClientTimeout), (long)ClientTimeout.TotalSeconds, 0, 3600);
        Within(nameof(MemoryLimit), MemoryLimit, 1, long.MaxValue);
        Within(nameof(MaxRequestSize), MaxRequestSize, 1, LargestSize);
        Within(nameof(MaxResultSize), MaxResultSize, 1, LargestSize);
        Within(nameof(MaxConcurrency), MaxConcurrency, 1, HttpServer.MaxConnections);
        Within(nameof(MaxFailedLogins), MaxFailedLogins, 1, int.MaxValue);
    }

    private static void Within(string name, long value, long least, long most)
    {
        if (value < least || value > most)
            throw Errors.Invalid($"-{name} cannot be {value}. Give a number from {least} to {most}.");
    }
}
