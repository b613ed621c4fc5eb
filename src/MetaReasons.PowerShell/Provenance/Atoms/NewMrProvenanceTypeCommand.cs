using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.New, "MrProvenanceType", SupportsShouldProcess = true)]
[OutputType(typeof(ProvenanceType))]
public sealed class NewMrProvenanceTypeCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string Name { get; set; } = "";

    [Parameter(Position = 1), Column(Split = Split.Always), Required]
    public string[] Attribute { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() =>
        [Change.Of(Name, new ProvenanceType(Name, Attribute, BuiltIn: false), Apply)];

    private static ProvenanceType Apply(Update update, ProvenanceType type) =>
        update.ProvenanceTypes.New(type.Name, type.Attribute);
}
