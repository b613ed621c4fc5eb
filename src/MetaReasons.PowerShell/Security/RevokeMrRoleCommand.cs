using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Revoke, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(UserInfo))]
public sealed class RevokeMrRoleCommand : RoleGrantCommand
{
    private protected override void Apply(Update update, string role, string user) => update.Users.Revoke(role, user);
}
