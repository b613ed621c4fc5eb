using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Syntax.Formats.Documents;

/// <summary>The content of one file, over a term table of its own.</summary>
internal sealed class RdfDocument(
    TermTable terms,
    IReadOnlyDictionary<int, Graph> graphs,
    IReadOnlyList<KeyValuePair<string, string>> prefixes
)
{
    public TermTable Terms { get; } = terms;

    /// <summary>True unless each of its statements is in a named graph, and there are some.</summary>
    public bool NeedsName => Graphs.Count == 0 || Graphs.ContainsKey(Vocabulary.None);

    public bool IsEmpty => Graphs.Count == 0;

    /// <summary>How many lines were passed over as invalid.</summary>
    public long SkippedLines { get; set; }

    /// <summary>
    /// The graphs that have statements, by the id of their name; <see cref="Vocabulary.None"/> is the default graph.
    /// </summary>
    public IReadOnlyDictionary<int, Graph> Graphs { get; } = graphs;

    /// <summary>Each declared prefix, without its colon, and the last namespace given for it.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Prefixes { get; } = prefixes;
}
