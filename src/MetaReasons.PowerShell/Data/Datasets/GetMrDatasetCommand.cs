using System.Management.Automation;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrDataset")]
[OutputType(typeof(DatasetInfo))]
public sealed class GetMrDatasetCommand : ReadCommand
{
    [Parameter(Position = 0), Column(Key = true)]
    [Alias("Dataset"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? Name { get; set; }

    [Parameter]
    public string? Where { get; set; }

    private protected override void OnRecord() =>
        StreamByName(Name, (view, names) =>
            Where is null ? view.Datasets.Get(names) : view.Datasets.Where(Where, names)
        );
}
