using System.Management.Automation;
using MetaReasons.Features.Shared;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrGraph")]
[OutputType("VDS.RDF.IGraph")]
public sealed class GetMrGraphCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    [Parameter]
    public SwitchParameter AssertedOnly { get; set; }

    private protected override void OnRecord() =>
        StreamFromView(view => view.Exports.Graphs(Arguments.Filters(Dataset), AssertedOnly));
}
