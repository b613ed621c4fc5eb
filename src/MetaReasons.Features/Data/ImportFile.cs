using MetaReasons.Engine;
using MetaReasons.Features.Http;
using MetaReasons.Syntax.Formats;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Features.Data;

/// <summary>One file to import, and where to.</summary>
/// <param name="Path">A full path, or the file name of a download.</param>
internal sealed record ImportInput(string Path)
{
    /// <summary>The dataset for the file's default graph; by default, the file's name.</summary>
    public string? Name { get; init; }

    /// <summary>Sources to add to each dataset that the file fills.</summary>
    public IReadOnlyList<string> DerivedFrom { get; init; } = [];

    public ImportMode Mode { get; init; }

    /// <summary>The rule set of each dataset that the file fills; null leaves it as it is.</summary>
    public Reasoning? Reasoning { get; init; }

    public Download? Download { get; init; }

    public ReadOptions Options { get; init; } = new();
}

/// <summary>
/// A file that has been parsed. That happens before the update begins, so other writers do not wait for it.
/// </summary>
internal sealed record ImportFile(ImportInput Input, RdfDocument Document)
{
    /// <summary>Parses the files side by side. Each gives a file or an error, in the order of the inputs.</summary>
    public static (ImportFile? File, MrException? Error)[] Read(
        IReadOnlyList<ImportInput> inputs,
        ProgressMonitor monitor
    ) => InParallel.Map(inputs, input =>
        {
            try
            {
                return (
                    new ImportFile(
                        input,
                        input.Download?.Read(input.Options, monitor)
                            ?? RdfReader.Read(input.Path, input.Options, monitor)
                    ),
                    null
                );
            }
            catch (MrException error)
            {
                return ((ImportFile?)null, (MrException?)error);
            }
        });
}
