using MetaReasons.Server.Http;

namespace MetaReasons.Server.Routes;

/// <summary>A path that is served, and how.</summary>
/// <param name="Methods">As the header Allow lists them.</param>
internal abstract record Route(string Path, string Methods)
{
    /// <summary>True if the paths below it are served too.</summary>
    public bool HasSubpaths { get; init; }

    public bool Serves(string path) =>
        path.StartsWith(Path, StringComparison.Ordinal)
        && path.AsSpan(Path.Length) switch
        {
            "" or "/" => true,
            ['/', ..] => HasSubpaths,
            _ => false,
        };

    public bool Allows(string method) => Methods.Split(", ").Contains(method);

    /// <summary>One that needs no login, and so must tell nothing of the store's contents.</summary>
    internal sealed record Open(string Path, Func<Request, Response> Answer) : Route(Path, "GET, HEAD");

    /// <summary>One that is answered as the user who sent the request.</summary>
    internal sealed record ForUsers(string Path, string Methods, Func<Call, Response> Answer) : Route(Path, Methods);
}
