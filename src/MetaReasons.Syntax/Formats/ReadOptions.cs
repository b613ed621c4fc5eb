using System.Text;

namespace MetaReasons.Syntax.Formats;

/// <summary>What the caller knows about a file; whatever is null is worked out from the file.</summary>
internal sealed record ReadOptions
{
    public RdfFormat? Format { get; init; }

    public string? BaseIri { get; init; }

    /// <summary>The encoding of a file that has no byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The address that a downloaded file came from, which messages name in place of its path.</summary>
    public string? Source { get; init; }

    /// <summary>Which file of a zip archive to read; null if it holds only one.</summary>
    public string? Entry { get; init; }

    /// <summary>For the address of each remote JSON-LD context, the full path of a file that holds it.</summary>
    public IReadOnlyDictionary<string, string>? ContextMap { get; init; }

    /// <summary>True to pass over the lines of N-Triples and N-Quads that do not parse.</summary>
    public bool SkipInvalidLines { get; init; }

    /// <summary>The format that its server claimed. Like an extension, it gives way to the content.</summary>
    public RdfFormat? Labelled { get; init; }

    /// <summary>
    /// How many parts of a line-based file to parse side by side; by default, what suits its size and the cores.
    /// </summary>
    public int? Parts { get; init; }
}
