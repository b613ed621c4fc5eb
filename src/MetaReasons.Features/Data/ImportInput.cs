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

    /// <summary>The statements themselves, if they came from no file.</summary>
    public RdfDocument? Document { get; init; }

    /// <summary>The full path of a catalog through which owl:imports is followed.</summary>
    public string? Catalog { get; init; }

    public ReadOptions Options { get; init; } = new();
}
