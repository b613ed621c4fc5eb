using System.Management.Automation;
using MetaReasons.Features.History;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrVersion")]
[OutputType(typeof(VersionInfo))]
public sealed class GetMrVersionCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(VersionNames))]
    public string[]? Name { get; set; }

    private protected override void OnRecord() => StreamByName(Name, (view, names) => view.History.Versions(names));
}
