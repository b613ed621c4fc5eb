using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Grant, "MrSecurityRule", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class GrantMrSecurityRuleCommand : RuleGrantCommand
{
    [Parameter, Column]
    public object? StartsAt { get; set; }

    [Parameter, Column]
    [Alias("Expires", "Expiry", "ExpiryDate", "ExpirationDate", "EndDate", "ValidUntil", "ValidTo")]
    public object? ExpiresAt { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        [ReadChange(Apply, Arguments.Grant(StartsAt, ExpiresAt, Description))];

    private static string[] Apply(Update update, RuleGrant grant)
    {
        foreach (var rule in grant.Rules)
        {
            foreach (var user in grant.Users)
                update.Grants.GrantRule(rule, update.Grants.User(user), grant.Terms);
            foreach (var role in grant.Roles)
                update.Grants.GrantRule(rule, update.Grants.Role(role), grant.Terms);
        }

        return grant.Rules;
    }
}
