using System.Management.Automation;
using MetaReasons.Features.Annotations;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.History;

[Cmdlet(VerbsCommon.Get, "MrLock")]
[OutputType(typeof(LockedStatement))]
public sealed class GetMrLockCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true, Of = typeof(DatasetInfo), Split = Split.Cells)]
    [Alias("Datasets"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Dataset { get; set; }

    private protected override void OnRecord() => StreamFromView(view => view.Locked(Arguments.Filters(Dataset)));
}
