using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Revoke, "MrSecurityRule", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class RevokeMrSecurityRuleCommand : RuleGrantCommand
{
    private protected override void ApplyToUser(Update update, string rule, string user) => update.Rules.RevokeFromUser(rule, user);

    private protected override void ApplyToRole(Update update, string rule, string role) => update.Rules.RevokeFromRole(rule, role);
}
