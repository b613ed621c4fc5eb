using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Remove, "MrProvenanceType", SupportsShouldProcess = true)]
[OutputType(typeof(ProvenanceType))]
public sealed class RemoveMrProvenanceTypeCommand : ChangeCommand
{
    [Parameter(Position = 0), Column(Key = true), Required, ArgumentCompleter(typeof(ProvenanceTypeNames))]
    public string[] Name { get; set; } = [];

    private protected override IEnumerable<Change> ReadRecord() => Name.Select(name => Change.Of(name, name, Apply));

    private static ProvenanceType Apply(Update update, string name) => update.ProvenanceTypes.Remove(name);
}
