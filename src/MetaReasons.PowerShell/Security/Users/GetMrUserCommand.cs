using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrUser")]
[OutputType(typeof(UserInfo))]
public sealed class GetMrUserCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "User"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public string[]? Name { get; set; }

    // No column: a piped user's own Role must not become a filter.
    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(RoleNames))]
    public string[]? Role { get; set; }

    private protected override void OnRecord() =>
        StreamByName(Name, (view, names) => view.Security.Users(names, Arguments.Filters(Role)));
}
