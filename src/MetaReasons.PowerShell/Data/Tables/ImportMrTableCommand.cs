using System.Collections;
using System.Globalization;
using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Csv;
using MetaReasons.Features.Tables;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Completion;

namespace MetaReasons.PowerShell.Data;

[Cmdlet(VerbsData.Import, "MrTable", SupportsShouldProcess = true)]
[OutputType(typeof(ImportResult))]
public sealed class ImportMrTableCommand : TableCommand
{
    [Parameter(Position = 0), Required, Alias("Name"), ArgumentCompleter(typeof(DatasetNames))]
    public string Dataset { get; set; } = "";

    [Parameter(Position = 1), Alias("LiteralPath"), SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter, Required]
    public string[] Key { get; set; } = [];

    [Parameter, ArgumentCompleter(typeof(TermNames))]
    public object? Class { get; set; }

    [Parameter]
    public string? Namespace { get; set; }

    [Parameter]
    public string[]? Link { get; set; }

    [Parameter]
    public IDictionary? Type { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    public ImportMode Mode { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void End()
    {
        if (Mode != ImportMode.Add && UpstreamError is { } error)
            throw Errors.Invalid(
                $"The input may be cut short, and -Mode {Mode} would remove what it lacks. "
                    + $"Put this right first: {error}"
            );
        AddFiles(Path);
        var files = Runner.Run(() =>
            Files.ConvertAll(path => ReadFile(path, IsHeader, $"the column {Errors.List(Key)}"))
        );
        List<TableRow> rows = [.. PipedRows, .. files.SelectMany(file => file.Rows)];
        if (rows.Count == 0)
            throw Errors.Invalid(
                "The table has no rows. Pipe some, or give -Path. To empty a dataset, use Clear-MrDataset."
            );

        var input = new TableInput(Dataset, Key)
        {
            Class = Arguments.Term(Class),
            Namespace = Namespace,
            Links = Link ?? [],
            Types = Arguments.Values(Type),
            Culture = Culture,
            Mode = Mode,
            Force = Force,
            HasDecimalPoints = PipedRows.Count == 0 && files.TrueForAll(file => file.Delimiter == ','),
        };
        if (Confirmed(Dataset) is { } commits)
            Import(input, rows, commits);
    }

    private void Import(TableInput input, List<TableRow> rows, bool commits)
    {
        // A skipped row must not read as a removed one.
        var skips = SkipInvalid && Mode == ImportMode.Add;
        List<MrException> errors = [];
        ImportResult? result = null;
        void Write(Update update)
        {
            var importer = new TableImporter(update, input, rows);
            errors = importer.Read();
            if (errors.Count == 0 || (skips && errors.Count < rows.Count))
                result = importer.Apply();

            // Under -WarningAction Stop, this stops the commit.
            Runner.OnPipelineThread(Runner.ShowWarnings);
        }

        Runner.Run(() => Connection.Write(Options, Monitor, Write, commits));
        Report(errors);
        var orSkip = Mode == ImportMode.Add ? ", or write the rest with -SkipInvalid" : "";
        if (result is null)
            WriteWarning($"Nothing was written. Correct the errors{orSkip}.");
        else
            Runner.Emit([result]);
    }

    private bool IsHeader(string[] cells) =>
        Key.All(key => cells.Contains(key.Trim(), StringComparer.OrdinalIgnoreCase));
}
