using System.Management.Automation;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrConflict")]
[OutputType(typeof(ConflictInfo))]
public sealed class GetMrConflictCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    private protected override void OnRecord() =>
        StreamFromView(view => view.Datasets.Conflicts(Arguments.Filters(Dataset)));
}
