using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrGrant")]
[OutputType(typeof(GrantInfo))]
public sealed class GetMrGrantCommand : ReadCommand
{
    [Parameter(Position = 0)]
    [Column(Key = true, Of = typeof(UserInfo), Split = Split.Always, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "Users"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public string[]? User { get; set; }

    [Parameter, Column(Of = typeof(RoleInfo), Split = Split.Always)]
    [Alias("Roles"), SupportsWildcards, ArgumentCompleter(typeof(RoleNames))]
    public string[]? Role { get; set; }

    [Parameter, Column(Of = typeof(SecurityRuleInfo), Split = Split.Always)]
    [Alias("Rules"), SupportsWildcards, ArgumentCompleter(typeof(RuleNames))]
    public string[]? Rule { get; set; }

    [Parameter]
    public SwitchParameter Effective { get; set; }

    [Parameter]
    public object? ExpiringWithin { get; set; }

    private protected override void OnRecord()
    {
        var filter = new GrantFilter(
            Arguments.Filters(User),
            Arguments.Filters(Role),
            Arguments.Filters(Rule),
            Arguments.Days(ExpiringWithin)
        );
        StreamFromView(view => Effective ? view.Grants.Effective(filter) : view.Grants.Direct(filter));
    }
}
