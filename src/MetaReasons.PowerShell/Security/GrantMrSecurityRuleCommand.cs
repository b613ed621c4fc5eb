using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsSecurity.Grant, "MrSecurityRule", SupportsShouldProcess = true)]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class GrantMrSecurityRuleCommand : RuleGrantCommand
{
    private protected override void ApplyToUser(Update update, string rule, string user) => update.Rules.GrantToUser(rule, user);

    private protected override void ApplyToRole(Update update, string rule, string role) => update.Rules.GrantToRole(rule, role);
}
