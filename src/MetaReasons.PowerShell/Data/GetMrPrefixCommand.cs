using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrPrefix")]
[OutputType(typeof(PrefixInfo))]
public sealed class GetMrPrefixCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), Alias("Prefix"), SupportsWildcards, ArgumentCompleter(typeof(PrefixNames))]
    public override string[]? Name { get; set; }

    [Parameter, SupportsWildcards]
    public string? Namespace { get; set; }

    private protected override IEnumerable<object> List(UserView view, NameFilter[]? names) =>
        view.Prefixes.Get(names).Where(prefix => prefix.Namespace == Namespace || new WildcardPattern(Namespace ?? "*").IsMatch(prefix.Namespace));
}
