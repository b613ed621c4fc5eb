using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.Features.Http;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.PowerShell.Completion;
using MetaReasons.Syntax.Formats.DotNetRdf;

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

    [Parameter]
    public SwitchParameter SkipInvalidLines { get; set; }

    [Parameter, Column]
    public string? Catalog { get; set; }

    private protected override bool RequiresConsistency => RequireConsistent;

    private protected override IEnumerable<ImportInput> Sources()
    {
        if (InputObject is not null && IsData(InputObject))
            return [PipedSource(InputObject.BaseObject)];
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
            Catalog = CatalogFile(),
            Options = file.Options with { SkipInvalidLines = SkipInvalidLines },
        };

    private protected override Change ChangeFor(PendingFile file) => Change.Of(file.Target, file, Apply);

    private protected override IReadOnlyList<object> Combine(Update update, IReadOnlyList<object> values) =>
        update.Imports.Apply([.. values.Cast<List<ImportFile>>().SelectMany(files => files)]);

    private protected override bool IsData(PSObject record) =>
        GraphReader.IsGraph(record.BaseObject) || GraphReader.IsStore(record.BaseObject);

    /// <summary>The graph is read at once, since its owner may change it before the pipeline ends.</summary>
    private ImportInput PipedSource(object graphOrStore)
    {
        if ((Path ?? LiteralPath ?? Uri) is not null)
            throw Errors.Invalid("A graph is piped in, and a file is named too. To name the dataset, give -Name.");
        var document = Runner.Run(() => GraphReader.Read(graphOrStore, keepsName: Name is null, Monitor));
        if (Name is null && document.NeedsName)
            throw Errors.Invalid(
                "A piped graph has no name, or no statements. Say which dataset it is for with -Name."
            );
        return new ImportInput(graphOrStore.GetType().Name) { Document = document };
    }

    private string? CatalogFile()
    {
        if (Catalog is null)
            return null;
        Runner.Run(() => Connection.Read(Options, Monitor).RequireAdmin("Following owl:imports"));
        return this.ExistingFile(
            Directory.Exists(this.FullPath(Catalog)) ? System.IO.Path.Join(Catalog, "catalog-v001.xml") : Catalog
        );
    }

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
    private static List<ImportFile> Apply(Update update, PendingFile file) => file.Contents();
}
