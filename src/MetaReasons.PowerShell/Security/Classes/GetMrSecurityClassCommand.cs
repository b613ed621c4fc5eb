using System.Management.Automation;
using MetaReasons.Features.Administration;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Security;

[Cmdlet(VerbsCommon.Get, "MrSecurityClass")]
[OutputType(typeof(SecurityClassInfo))]
public sealed class GetMrSecurityClassCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(SecurityClassNames))]
    public string[]? Name { get; set; }

    private protected override void OnRecord() => StreamByName(Name, (view, names) => view.Security.Classes(names));
}
