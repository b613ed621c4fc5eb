using System.Collections;
using System.Management.Automation;
using System.Net;
using MetaReasons.Features.Csv;
using MetaReasons.Features.Directories;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsData.Sync, "MrDirectory", SupportsShouldProcess = true)]
[OutputType(typeof(SyncChange))]
public sealed class SyncMrDirectoryCommand : TableCommand
{
    [Parameter(Position = 0), Alias("LiteralPath"), SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter]
    public string? Server { get; set; }

    [Parameter]
    public string? SearchBase { get; set; }

    [Parameter, Credential]
    public PSCredential? Credential { get; set; }

    [Parameter]
    public string? Filter { get; set; }

    [Parameter]
    public string Source { get; set; } = "directory";

    [Parameter]
    public IDictionary? RoleMap { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override bool Reads(string header) =>
        RecordShapes.Reads(header) || header.AsSpan().ContainsAny(";\t|");

    private protected override void End()
    {
        if (Server is null && (SearchBase ?? Filter ?? (object?)Credential) is not null)
            throw Errors.Invalid("-SearchBase, -Filter and -Credential go with -Server. Give it, or leave them out.");
        if (!Force && UpstreamError is { } error)
            throw Errors.Invalid(
                $"The input may be cut short, so nothing was changed. Put this error right, or give -Force: {error}"
            );
        AddFiles(Path);
        var roleMap = Arguments.Values(RoleMap).ToDictionary(entry => entry.Key, entry => RolesIn(entry.Value));
        if (Confirmed(Source) is not { } commits)
            return;

        var result = Runner.Run(() =>
        {
            Connection.Read(Options, Monitor).RequireAdmin("Syncing a directory");
            var input = new SyncInput(Source, ReadRows())
            {
                RoleMap = roleMap,
                Force = Force,
                SkipInvalid = SkipInvalid,
            };
            return Connection.Sync(Options, input, Monitor, commits);
        });
        Runner.Emit(result.Changes);
        if (result.IsPartial)
            WriteWarning(
                "Only disablings and revocations were made. Correct the errors, or apply the rest with -SkipInvalid."
            );
        Report(result.Errors);
    }

    private List<TableRow> ReadRows()
    {
        var ldap = Server is null
            ? []
            : new LdapReader(LdapServer.Parse(Server), NetworkLogin(), Monitor).Read(SearchBase, Filter);
        var saved = Files.SelectMany(path =>
            ReadFile(path, RecordShapes.IsHeader, "a column SamAccountName, UserPrincipalName or Name").Rows
        );
        return [.. PipedRows, .. saved, .. ldap];
    }

    /// <summary>The name stays whole. GetNetworkCredential would part a distinguished name at its backslash.</summary>
    private NetworkCredential? NetworkLogin() =>
        Credential is null ? null : new NetworkCredential(Credential.UserName, Credential.Password);

    private static string[] RolesIn(object value) =>
        [.. (value is IEnumerable many and not string ? many.Cast<object>() : [value]).Select(role => $"{role}")];
}
