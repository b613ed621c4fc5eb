using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Add, "MrProvenance", SupportsShouldProcess = true)]
[OutputType(typeof(ProvenanceAtom))]
public sealed class AddMrProvenanceCommand : ProvenanceCommand
{
    private protected override IEnumerable<Change> ReadRecord() => [ReadChange(Apply)];

    private static IReadOnlyList<ProvenanceAtom> Apply(Update update, ProvenanceInput input) =>
        [update.Provenance.Add(input)];
}
