using System.Management.Automation;
using MetaReasons.Core;
using MetaReasons.Core.Data;
using MetaReasons.Core.Provenance;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Add, "MrProvenance", SupportsShouldProcess = true)]
[OutputType(typeof(ProvenanceAtom))]
public sealed class AddMrProvenanceCommand : ProvenanceCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [ReadChange(Apply)];

    private static IReadOnlyList<ProvenanceAtom> Apply(Update update, ProvenanceInput input) =>
        [update.Provenance.Add(input)];
}
