namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrSecurityRule")]
[OutputType(typeof(SecurityRuleInfo))]
public sealed class GetMrSecurityRuleCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(RuleNames))]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(View view, NameFilter[]? names) => view.Security.Rules(names);
}
