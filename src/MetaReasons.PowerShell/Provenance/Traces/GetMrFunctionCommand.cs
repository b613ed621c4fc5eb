using System.Management.Automation;
using MetaReasons.Features.Traces;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Get, "MrFunction")]
[OutputType(typeof(FunctionInfo))]
public sealed class GetMrFunctionCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards]
    public string[]? Name { get; set; }

    private protected override void OnRecord() => StreamByName(Name, (view, names) => view.Functions(names));
}
