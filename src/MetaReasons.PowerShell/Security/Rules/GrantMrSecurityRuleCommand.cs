using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Grant, "MrSecurityRule", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class GrantMrSecurityRuleCommand : RuleGrantCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [ReadChange(Apply)];

    private static string[] Apply(Update update, RuleGrant grant)
    {
        foreach (var rule in grant.Rules)
        {
            foreach (var user in grant.Users)
                update.Rules.GrantToUser(rule, user);
            foreach (var role in grant.Roles)
                update.Rules.GrantToRole(rule, role);
        }

        return grant.Rules;
    }
}
