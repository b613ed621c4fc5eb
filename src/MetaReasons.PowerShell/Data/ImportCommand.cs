using MetaReasons.Core.Formats;

namespace MetaReasons.PowerShell.Data;

/// <summary>A writer that reads RDF files. They are parsed side by side, before the update begins.</summary>
public abstract class ImportCommand : WriteCommand
{
    private readonly List<ImportInput> inputs = [];
    private (ImportFile? File, MrException? Error)[] parsed = [];

    [Parameter(Position = 0), Column(Key = true), SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter, Column, Alias("LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter, Column]
    public RdfFormat? Format { get; set; }

    [Parameter, Column]
    public string? BaseIri { get; set; }

    [Parameter, Column]
    public object? Encoding { get; set; }

    /// <summary>Adds where the file goes, from the current record.</summary>
    private protected abstract ImportInput Target(ImportInput file);

    private protected virtual object Apply(Update update, ImportFile file) => file;

    private protected sealed override IEnumerable<Change> ReadRecord()
    {
        CommandLine.RequireOneOf("-Path or -LiteralPath", Path, LiteralPath);
        var options = new ReadOptions { Format = Format, BaseIri = BaseIri, Encoding = Arguments.TextEncoding(Encoding) };
        foreach (var file in LiteralPath?.Select(this.ExistingFile) ?? Path!.SelectMany(this.MatchingFiles))
        {
            var index = inputs.Count;
            inputs.Add(Target(new ImportInput(file) { Options = options }));
            yield return new Change(file, update => Apply(update, parsed[index].File ?? throw parsed[index].Error!));
        }
    }

    private protected sealed override void Prepare() => parsed = ImportFile.Read(inputs, Work);
}
