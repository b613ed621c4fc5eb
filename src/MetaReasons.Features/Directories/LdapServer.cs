using System.Net;

namespace MetaReasons.Features.Directories;

/// <summary>Where a directory is, and how the way there is protected. Only loopback may go without TLS.</summary>
/// <param name="IsLdaps">True for TLS from the first byte.</param>
/// <param name="StartsTls">True for TLS that is asked for before the login.</param>
internal sealed record LdapServer(string Host, int Port, bool IsLdaps, bool StartsTls)
{
    private const int PlainPort = 389;
    private const int TlsPort = 636;
    private const int GlobalCatalogPort = 3268;

    /// <param name="text">A host, a host with a port, or an ldap:// or ldaps:// address.</param>
    public static LdapServer Parse(string text)
    {
        var hasScheme = text.Contains("://", StringComparison.Ordinal);
        if (
            !Uri.TryCreate(hasScheme ? text.Trim() : $"server://{text.Trim()}", UriKind.Absolute, out var address)
            || (hasScheme && address.Scheme is not ("ldap" or "ldaps"))
            || address is not { UserInfo: "", AbsolutePath: "/" or "", Query: "", Host.Length: > 0 }
        )
            throw Errors.Invalid("-Server takes a host, host:port, ldap://host or ldaps://host, and nothing more.");

        var isLoopback =
            address.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(address.DnsSafeHost, out var ip) && IPAddress.IsLoopback(ip));
        var isLdaps = hasScheme
            ? address.Scheme == "ldaps"
            : address.Port == TlsPort || !(isLoopback || address.Port is PlainPort or GlobalCatalogPort);
        var port =
            address.Port > 0 ? address.Port
            : isLdaps ? TlsPort
            : PlainPort;
        return new LdapServer(address.Host, port, isLdaps, StartsTls: !isLdaps && !isLoopback);
    }

    public override string ToString() => $"{(IsLdaps ? "ldaps" : "ldap")}://{Host}:{Port}";
}
