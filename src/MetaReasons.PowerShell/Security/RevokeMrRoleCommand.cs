using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Revoke, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(UserInfo))]
public sealed class RevokeMrRoleCommand : RoleGrantCommand
{
    private protected override void Apply(Update update, string role, string user) => update.Users.Revoke(role, user);
}
