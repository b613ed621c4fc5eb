using System.Management.Automation;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.New, "MrProvenanceType", SupportsShouldProcess = true)]
[OutputType(typeof(ProvenanceType))]
public sealed class NewMrProvenanceTypeCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string Name { get; set; } = "";

    [Parameter(Position = 1), Column(Split = Split.Always), Required]
    public string[] Attribute { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => [new(Name, update => update.ProvenanceTypes.New(Name, Attribute))];
}
