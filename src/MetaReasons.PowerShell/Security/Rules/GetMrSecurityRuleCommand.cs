using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrSecurityRule")]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class GetMrSecurityRuleCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(RuleNames))]
    public string[]? Name { get; set; }

    private protected override void OnRecord() => StreamByName(Name, (view, names) => view.Security.Rules(names));
}
