using System.Management.Automation;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Get, "MrProvenanceType")]
[OutputType(typeof(ProvenanceType))]
public sealed class GetMrProvenanceTypeCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(ProvenanceTypeNames))]
    public string[]? Name { get; set; }

    private protected override void OnRecord() => StreamByName(Name, (view, names) => view.Provenance.Types.Get(names));
}
