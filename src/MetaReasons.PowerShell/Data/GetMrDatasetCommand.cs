namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.Get, "MrDataset")]
[OutputType(typeof(DatasetInfo))]
public sealed class GetMrDatasetCommand : ListCommand
{
    [Parameter(Position = 0), Column(Key = true), Alias("Dataset"), SupportsWildcards, ArgumentCompleter(typeof(DatasetNames))]
    public override string[]? Name { get; set; }

    private protected override IEnumerable<object> List(View view, NameFilter[]? names) => view.Datasets.Get(names);
}
