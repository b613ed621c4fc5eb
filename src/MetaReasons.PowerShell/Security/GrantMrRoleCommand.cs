using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Grant, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(UserInfo))]
public sealed class GrantMrRoleCommand : RoleGrantCommand
{
    private protected override void Apply(Update update, string role, string user) => update.Users.Grant(role, user);
}
