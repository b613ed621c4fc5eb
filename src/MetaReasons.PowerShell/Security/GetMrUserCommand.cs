using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrUser")]
[OutputType(typeof(UserInfo))]
public sealed class GetMrUserCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true, Prefer = "SamAccountName")]
    [Alias("SamAccountName", "UserName", "User"), SupportsWildcards, ArgumentCompleter(typeof(UserNames))]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(UserView view, NameFilter[]? names) => view.Security.Users(names);
}
