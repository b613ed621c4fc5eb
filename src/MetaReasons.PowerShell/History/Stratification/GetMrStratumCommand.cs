using System.Management.Automation;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrStratum")]
[OutputType(typeof(Stratum))]
public sealed class GetMrStratumCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    private protected override void OnRecord() => StreamFromView(view => view.Strata.Get(Arguments.Filters(Dataset)));
}
