using MetaReasons.Core.Formats;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsData.Import, "MrDataset", SupportsShouldProcess = true)]
[OutputType(typeof(ImportResult))]
public sealed class ImportMrDatasetCommand : WriteCommand
{
    private readonly List<ImportInput> inputs = [];
    private (ImportFile? File, MrException? Error)[] parsed = [];

    [Parameter(Position = 0), Column(Key = true), SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter, Column, Alias("LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter(Position = 1), Column, Alias("Dataset"), ArgumentCompleter(typeof(DatasetNames))]
    public string? Name { get; set; }

    [Parameter, Column(Split = Split.Cells), ArgumentCompleter(typeof(DatasetNames))]
    public string[]? DerivedFrom { get; set; }

    [Parameter, Column]
    public Reasoning? Reasoning { get; set; }

    [Parameter, Column]
    public RdfFormat? Format { get; set; }

    [Parameter, Column]
    public string? BaseIri { get; set; }

    [Parameter, Column]
    public object? Encoding { get; set; }

    [Parameter, Column]
    public ImportMode Mode { get; set; }

    private protected override IEnumerable<Change> ReadRecord()
    {
        CommandLine.RequireOneOf("-Path or -LiteralPath", Path, LiteralPath);
        var options = new ReadOptions { Format = Format, BaseIri = BaseIri, Encoding = Arguments.TextEncoding(Encoding) };
        foreach (var file in LiteralPath?.Select(this.ExistingFile) ?? Path!.SelectMany(this.MatchingFiles))
        {
            var index = inputs.Count;
            inputs.Add(new ImportInput(file) { Name = Name, DerivedFrom = DerivedFrom ?? [], Reasoning = Reasoning, Mode = Mode, Options = options });
            yield return new Change(file, _ => parsed[index].File ?? throw parsed[index].Error!);
        }
    }

    private protected override void Prepare() => parsed = ImportFile.Read(inputs, Work);

    private protected override IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values) => update.Imports.Apply([.. values.Cast<ImportFile>()]);
}
