using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Provenance;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Provenance;

[Cmdlet(VerbsCommon.Get, "MrProvenanceType")]
[OutputType(typeof(ProvenanceType))]
public sealed class GetMrProvenanceTypeCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), SupportsWildcards, ArgumentCompleter(typeof(ProvenanceTypeNames))]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(UserView view, NameFilter[]? names) => view.Provenance.Types.Get(names);
}
