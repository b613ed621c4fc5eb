using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Revoke, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(UserInfo))]
public sealed class RevokeMrRoleCommand : RoleGrantCommand
{
    private protected override IEnumerable<Change> ReadRecord() => ReadChanges(Apply);

    private static string Apply(Update update, RoleGrant grant)
    {
        foreach (var role in grant.Roles)
            update.Grants.RevokeRole(role, grant.User);
        return grant.User;
    }
}
