using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Revoke, "MrSecurityRule", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class RevokeMrSecurityRuleCommand : RuleGrantCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [ReadChange(Apply)];

    private static string[] Apply(Update update, RuleGrant grant)
    {
        foreach (var rule in grant.Rules)
        {
            foreach (var user in grant.Users)
                update.Grants.RevokeRule(rule, update.Grants.User(user));
            foreach (var role in grant.Roles)
                update.Grants.RevokeRule(rule, update.Grants.Role(role));
        }

        return grant.Rules;
    }
}
