using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrAuditEvent")]
[OutputType(typeof(AuditEvent))]
public sealed class GetMrAuditEventCommand : RecordCommand
{
    [Parameter(Position = 0)]
    [Column(Key = true, Of = typeof(UserInfo), Split = Split.Always, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "Users"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    [Parameter]
    public DateTimeOffset? Since { get; set; }

    [Parameter]
    public AuditKind[]? Kind { get; set; }

    [Parameter, SupportsWildcards]
    public string[]? Target { get; set; }

    private protected override void OnRecord() =>
        StreamFromView(view => view.Audit.Get(Arguments.Filters(User), Since, Kind, Arguments.Filters(Target)));
}
