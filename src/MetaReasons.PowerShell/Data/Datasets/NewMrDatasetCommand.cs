using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsCommon.New, "MrDataset", SupportsShouldProcess = true)]
[OutputType(typeof(DatasetInfo))]
public sealed class NewMrDatasetCommand : WriteCommand
{
    [Parameter(Position = 0), Column(Key = true), Required]
    public string[] Name { get; set; } = [];

    [Parameter, Column]
    public object? Iri { get; set; }

    [Parameter, Column(Split = Split.Cells)]
    [AllowEmptyCollection, AllowEmptyString, ArgumentCompleter(typeof(DatasetNames))]
    public string[]? DerivedFrom { get; set; }

    [Parameter, Column]
    public Reasoning? Reasoning { get; set; }

    [Parameter, Column]
    public SwitchParameter RequireStratified { get; set; }

    [Parameter, Column, AllowEmptyString]
    public string? Description { get; set; }

    private protected override IEnumerable<Change> ReadRecord() =>
        Name.Select(name => Change.Read(name, () => ReadDataset(name), Apply, Link));

    private protected override IEnumerable<object> Results(Outcome outcome) =>
        outcome.After.Datasets.Get(outcome.Names);

    private DatasetInput ReadDataset(string name) =>
        new(name)
        {
            Iri = Arguments.Term(Iri),
            Description = Description,
            DerivedFrom = DerivedFrom?.Where(source => source.Length > 0).ToList(),
            Reasoning = Reasoning,
            RequireStratified = RequireStratified,
        };

    private static string Apply(Update update, DatasetInput dataset) =>
        update.Datasets.New(dataset with { DerivedFrom = null });

    private static void Link(Update update, DatasetInput dataset) =>
        update.Datasets.Set(new DatasetInput(dataset.Name.Trim()) { DerivedFrom = dataset.DerivedFrom });
}
