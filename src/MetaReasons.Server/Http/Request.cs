namespace MetaReasons.Server.Http;

/// <summary>The head of a request. Its body is read only once its sender has logged in.</summary>
internal abstract class Request
{
    /// <summary>The most bytes of the address, and of the headers.</summary>
    public const int LargestHead = 1 << 16;

    public abstract string Method { get; }

    public abstract string Path { get; }

    /// <summary>What follows the question mark, still encoded.</summary>
    public abstract string Query { get; }

    /// <summary>The address of the client, and of the proxy in front of it.</summary>
    public abstract string Client { get; }

    /// <summary>The length of the body; null if it is not told beforehand.</summary>
    public abstract long? Length { get; }

    /// <summary>Cancelled when the client has left.</summary>
    public abstract CancellationToken Aborted { get; }

    public bool IsGet => Method is "GET" or "HEAD";

    /// <summary>A header by its name in any case. The values of a repeated one are joined by commas.</summary>
    public abstract string? this[string header] { get; }

    public abstract Task<ReadOnlyMemory<byte>> ReadBody();

    public abstract Task Send(Response response);
}
