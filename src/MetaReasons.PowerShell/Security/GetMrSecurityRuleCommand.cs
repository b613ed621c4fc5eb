using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrSecurityRule")]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class GetMrSecurityRuleCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(RuleNames))]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(UserView view, NameFilter[]? names) => view.Security.Rules(names);
}
