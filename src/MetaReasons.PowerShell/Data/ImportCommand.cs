using System.Management.Automation;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.Syntax.Formats;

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

    private protected virtual IEnumerable<ImportInput> Sources()
    {
        CommandLine.RequireOneOf("-Path or -LiteralPath", Path, LiteralPath);
        return (LiteralPath?.Select(this.ExistingFile) ?? Path!.SelectMany(this.MatchingFiles)).Select(file => new ImportInput(file));
    }

    private protected sealed override IEnumerable<Change> ReadRecord()
    {
        var options = new ReadOptions { Format = Format, BaseIri = BaseIri, Encoding = Arguments.TextEncoding(Encoding) };
        foreach (var source in Sources())
        {
            var index = inputs.Count;
            inputs.Add(Target(source with { Options = options }));
            yield return new Change(source.Download?.Address.AbsoluteUri ?? source.Path, update => Apply(update, parsed[index].File ?? throw parsed[index].Error!));
        }
    }

    private protected sealed override void Prepare() => parsed = ImportFile.Read(inputs, Monitor);
}
