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
    private protected override IEnumerable<Change> ReadRecord() => ReadChanges(Apply);

    private static string Apply(Update update, RoleGrant grant)
    {
        foreach (var role in grant.Roles)
            update.Users.Revoke(role, grant.User);
        return grant.User;
    }
}
