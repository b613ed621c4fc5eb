using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Grant, "MrRole", SupportsShouldProcess = true)]
[OutputType(typeof(UserInfo))]
public sealed class GrantMrRoleCommand : RoleGrantCommand
{
    [Parameter, Column]
    public object? StartsAt { get; set; }

    [Parameter, Column]
    [Alias("Expires", "Expiry", "ExpiryDate", "ExpirationDate", "EndDate", "ValidUntil", "ValidTo")]
    public object? ExpiresAt { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        ReadChanges(Apply, Arguments.Grant(StartsAt, ExpiresAt, Description));

    private static string Apply(Update update, RoleGrant grant)
    {
        foreach (var role in grant.Roles)
            update.Grants.GrantRole(role, grant.User, grant.Terms);
        return grant.User;
    }
}
