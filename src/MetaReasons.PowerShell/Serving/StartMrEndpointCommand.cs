using System.Management.Automation;
using System.Net;
using System.Security;
using System.Security.Cryptography.X509Certificates;
using MetaReasons.Connections;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.Server;
using MetaReasons.Server.Http;

namespace MetaReasons.PowerShell.Serving;

[Cmdlet(VerbsLifecycle.Start, "MrEndpoint", SupportsShouldProcess = true)]
[OutputType(typeof(EndpointInfo))]
public sealed class StartMrEndpointCommand : StoreCommand
{
    private static readonly EndpointOptions Defaults = new();

    [Parameter(Position = 0)]
    public int Port { get; set; }

    [Parameter]
    public IPAddress? Address { get; set; }

    [Parameter]
    public SwitchParameter BehindTlsProxy { get; set; }

    [Parameter]
    public SwitchParameter ReadOnly { get; set; }

    [Parameter]
    public SwitchParameter Wait { get; set; }

    [Parameter]
    public object? Timeout { get; set; }

    [Parameter]
    public object? ClientTimeout { get; set; }

    [Parameter]
    public long MemoryLimit { get; set; } = Defaults.MemoryLimit;

    [Parameter]
    public long MaxRequestSize { get; set; } = Defaults.MaxRequestSize;

    [Parameter]
    public long MaxResultSize { get; set; } = Defaults.MaxResultSize;

    [Parameter]
    public int MaxConcurrency { get; set; } = Defaults.MaxConcurrency;

    [Parameter]
    public int MaxFailedLogins { get; set; } = Defaults.MaxFailedLogins;

    [Parameter]
    public object? Certificate { get; set; }

    [Parameter]
    public string? CertificateKey { get; set; }

    [Parameter]
    public SecureString? CertificatePassword { get; set; }

    [Parameter]
    public string? Authority { get; set; }

    [Parameter]
    public string[]? Audience { get; set; }

    [Parameter]
    public string? UserClaim { get; set; }

    [Parameter]
    public string[] AllowOrigin { get; set; } = [];

    [Parameter]
    public SwitchParameter AuditReads { get; set; }

    [Parameter]
    public string? LogPath { get; set; }

    private EndpointOptions Options =>
        new()
        {
            Port = Port,
            Address = Address ?? Defaults.Address,
            BehindTlsProxy = BehindTlsProxy,
            ReadOnly = ReadOnly,
            Timeout = Arguments.Duration(Timeout) ?? Defaults.Timeout,
            ClientTimeout = Arguments.Duration(ClientTimeout) ?? Defaults.ClientTimeout,
            MemoryLimit = MemoryLimit,
            MaxRequestSize = MaxRequestSize,
            MaxResultSize = MaxResultSize,
            MaxConcurrency = MaxConcurrency,
            MaxFailedLogins = MaxFailedLogins,
            Certificate = ReadCertificate(),
            SignOn = SignOnOptions.From(Authority, Audience, UserClaim),
            Origins = [.. (AllowOrigin ?? []).Select(WebOrigins.Normalize)],
            AuditReads = AuditReads,
            LogPath = LogPath is null ? null : this.FullPath(LogPath),
        };

    private protected override void End()
    {
        var options = Options;
        if (Connection != Connection.Of(Store!))
            throw new MrException(
                ErrorId.MrUnsupported,
                "An endpoint cannot be rolled back, so it cannot start inside a transaction. Start it afterwards."
            );
        Runner.Run(() => Endpoint.Check(Connection, options));
        if (!ShouldProcess(Store!.ToString()))
            return;
        var endpoint = Runner.Run(() => Endpoint.Start(Connection, options));
        using var stoppedAfterWait = Wait ? endpoint : null;
        WriteObject(endpoint.Info);
        if (Wait)
            endpoint.Wait(Monitor);
    }

    private ServerCertificate? ReadCertificate()
    {
        var given = Certificate as object[] ?? (Certificate is null ? [] : [Certificate]);
        var parts = given.Select(CellValue.Unwrap).Concat(CertificateKey is null ? [] : [CertificateKey]).ToList();
        var password = Arguments.Secret(CertificatePassword);
        string PathOf(object file) => this.ExistingFile(file is FileInfo info ? info.FullName : $"{file}");

        return parts switch
        {
            // An empty variable must not turn into an endpoint without encryption.
            [] when password is null && !MyInvocation.BoundParameters.ContainsKey(nameof(Certificate)) => null,
            [X509Certificate2 certificate] => ServerCertificate.Of(certificate),
            [string or FileInfo] when given.Length == 1 => ServerCertificate.Read(PathOf(parts[0]!), null, password),
            [string or FileInfo, string or FileInfo] => ServerCertificate.Read(
                PathOf(parts[0]!),
                PathOf(parts[1]!),
                password
            ),
            _ => throw Errors.Invalid(
                "-Certificate takes one certificate object, or the path of a PFX or PEM file. "
                    + "The key of a PEM file may be in another, given as -CertificateKey."
            ),
        };
    }
}
