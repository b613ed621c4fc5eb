using System.Collections;
using System.Management.Automation;
using MetaReasons.Features.Data;
using MetaReasons.PowerShell.Base;
using MetaReasons.PowerShell.Binding;
using MetaReasons.PowerShell.Changes;
using MetaReasons.Syntax.Formats;

namespace MetaReasons.PowerShell.Data;

/// <summary>A writer that reads RDF files. They are parsed side by side, before the update begins.</summary>
public abstract class ImportCommand : WriteCommand
{
    private readonly List<PendingFile> files = [];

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

    [Parameter]
    public Hashtable? ContextMap { get; set; }

    /// <summary>Adds the current record's destination to a file.</summary>
    private protected abstract ImportInput WithDestination(ImportInput file);

    private protected abstract Change ChangeFor(PendingFile file);

    private protected virtual IEnumerable<ImportInput> Sources()
    {
        CommandLine.RequireOneOf("-Path or -LiteralPath", Path, LiteralPath);
        var paths = LiteralPath?.Select(this.ExistingFile) ?? Path!.SelectMany(this.MatchingFiles);
        return paths.Select(path => new ImportInput(path));
    }

    private protected sealed override IEnumerable<Change> ReadRecord()
    {
        var options = new ReadOptions
        {
            Format = Format,
            BaseIri = BaseIri,
            Encoding = Arguments.TextEncoding(Encoding),
            ContextMap = this.FileMap(ContextMap),
        };
        foreach (var source in Sources())
        {
            var file = new PendingFile(WithDestination(source with { Options = options }));
            files.Add(file);
            yield return ChangeFor(file);
        }
    }

    private protected sealed override void Prepare() => PendingFile.ParseAll(files, Monitor);
}
