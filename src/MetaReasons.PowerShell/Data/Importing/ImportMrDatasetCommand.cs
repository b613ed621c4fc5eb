using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.Features.Http;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsData.Import, "MrDataset", SupportsShouldProcess = true)]
[OutputType(typeof(ImportResult))]
public sealed class ImportMrDatasetCommand : ImportCommand
{
    [Parameter(Position = 1), Column, Alias("Dataset"), ArgumentCompleter(typeof(DatasetNames))]
    public string? Name { get; set; }

    [Parameter, Column(Split = Split.Cells), ArgumentCompleter(typeof(DatasetNames))]
    public string[]? DerivedFrom { get; set; }

    [Parameter, Column]
    public Reasoning? Reasoning { get; set; }

    [Parameter, Column]
    public ImportMode Mode { get; set; }

    [Parameter, Column]
    public string[]? Uri { get; set; }

    [Parameter]
    public object? Timeout { get; set; }

    [Parameter]
    public long SizeLimit { get; set; } = Download.DefaultSizeLimit;

    [Parameter]
    public SwitchParameter RequireConsistent { get; set; }

    private protected override bool RequiresConsistency => RequireConsistent;

    private protected override IEnumerable<ImportInput> Sources()
    {
        CommandLine.RequireOneOf("-Path, -LiteralPath or -Uri", Path, LiteralPath, Uri);
        return Uri is null ? base.Sources() : Uri.Select(RemoteSource);
    }

    private protected override ImportInput WithDestination(ImportInput file) =>
        file with
        {
            Name = Name,
            DerivedFrom = DerivedFrom ?? [],
            Reasoning = Reasoning,
            Mode = Mode,
        };

    private protected override Change ChangeFor(PendingFile file) => Change.Of(file.Target, file, Apply);

    private protected override IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values) =>
        update.Imports.Apply([.. values.Cast<ImportFile>()]);

    private ImportInput RemoteSource(string address)
    {
        var download = new Download(RemoteClient.Parse(address))
        {
            Timeout = Arguments.Duration(Timeout) ?? Download.DefaultTimeout,
            SizeLimit = SizeLimit,
        };
        return new ImportInput(download.FileName) { Download = download };
    }

    // The files are imported together in Combine. Here one that did not parse fails its own record.
    private static ImportFile Apply(Update update, PendingFile file) => file.Contents();
}
