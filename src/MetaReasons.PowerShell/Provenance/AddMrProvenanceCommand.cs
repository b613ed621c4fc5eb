using MetaReasons.Core.Provenance;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Add, "MrProvenance", SupportsShouldProcess = true)]
[OutputType(typeof(ProvenanceAtom))]
public sealed class AddMrProvenanceCommand : ProvenanceCommand
{
    private protected override IReadOnlyList<ProvenanceAtom> Apply(Update update, ProvenanceInput input) => [update.Provenance.Add(input)];
}
