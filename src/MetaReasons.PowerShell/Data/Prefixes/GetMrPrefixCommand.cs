using System.Management.Automation;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrPrefix")]
[OutputType(typeof(PrefixInfo))]
public sealed class GetMrPrefixCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true)]
    [Alias("Prefix"), SupportsWildcards, ArgumentCompleter(typeof(PrefixNames))]
    public string[]? Name { get; set; }

    [Parameter, SupportsWildcards]
    public string? Namespace { get; set; }

    private protected override void OnRecord() =>
        StreamByName(Name, (view, names) => view.Prefixes.Get(names).Where(MatchesNamespace));

    private bool MatchesNamespace(PrefixInfo prefix) =>
        prefix.Namespace == Namespace || new WildcardPattern(Namespace ?? "*").IsMatch(prefix.Namespace);
}
