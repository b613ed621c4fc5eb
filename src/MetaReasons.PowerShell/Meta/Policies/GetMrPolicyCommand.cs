using System.Management.Automation;
using MetaReasons.Features.Meta;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Meta;

[Cmdlet(VerbsCommon.Get, "MrPolicy")]
[OutputType(typeof(PolicyInfo))]
public sealed class GetMrPolicyCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(PolicyNames))]
    public string[]? Name { get; set; }

    private protected override void OnRecord() => StreamByName(Name, (view, names) => view.Policies.Get(names));
}
