using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;
using MetaReasons.State.Input;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrDataset")]
[OutputType(typeof(DatasetInfo))]
public sealed class GetMrDatasetCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), Alias("Dataset"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public override string[]? Name { get; set; }

    [Parameter]
    public string? Where { get; set; }

    private protected override IEnumerable<object> List(UserView view, NameFilter[]? names) => Where is null ? view.Datasets.Get(names) : view.Datasets.Where(Where, names);
}
