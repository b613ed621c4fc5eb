namespace MetaReasons.Server.Http;

/// <param name="Query">What follows the question mark, still encoded.</param>
/// <param name="Headers">By name in any case. The values of a repeated header are joined by commas.</param>
internal sealed record Request(
    string Method,
    string Path,
    string Query,
    bool IsOldVersion,
    IReadOnlyDictionary<string, string> Headers
)
{
    public ReadOnlyMemory<byte> Body { get; init; }

    /// <summary>The address of the client, or of the proxy in front of it.</summary>
    public string Client { get; init; } = "";

    public bool KeepsAlive =>
        !IsOldVersion && this["Connection"]?.Contains("close", StringComparison.OrdinalIgnoreCase) != true;

    public string? this[string header] => Headers.GetValueOrDefault(header);
}
