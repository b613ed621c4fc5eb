using System.Globalization;

namespace MetaReasons;

/// <summary>A lasting name for a set of statements.</summary>
/// <param name="Hash">SHA-256 over the statements, whatever their order and blank-node labels.</param>
/// <param name="Update">The state that is cited.</param>
public sealed record Citation(
    string Id,
    string Hash,
    string[] Contributors,
    string[] Dataset,
    string? Query,
    long Update,
    long Statements
)
{
    /// <summary>The name of the store that resolves it: that of its file, without the folder.</summary>
    public string Store { get; init; } = "";

    /// <summary>When the cited state came about.</summary>
    public DateTimeOffset Time { get; init; }

    /// <summary>An entry for a list of references.</summary>
    public string Text =>
        $"{string.Join("; ", Contributors)} ({Time.Year}). {Title} [Data set]. ".TrimStart()
        + $"{Publisher}. {Id} (SHA-256 {Hash})";

    public string BibTeX =>
        $$"""
            @misc{mr-{{Id[(Id.LastIndexOf(':') + 1)..]}},
              author = {{Braced(string.Join(" and ", Contributors.Select(name => Braced(Escaped(name)))))}},
              title = {{Braced(Braced(Escaped(Title)))}},
              howpublished = {{Braced(Escaped(Publisher))}},
              year = {{Braced($"{Time.Year}")}},
              note = {{Braced($"{Id}, SHA-256 {Hash}")}}
            }
            """.ReplaceLineEndings("\n");

    private string Title =>
        (Query is null ? "" : "Query results from ")
        + string.Join(", ", Dataset)
        + string.Create(CultureInfo.InvariantCulture, $", as of update {Update}, {Time:yyyy-MM-dd}");

    private string Publisher => $"MetaReasons store {Store}";

    public override string ToString() => Id;

    private static string Braced(string text) => $"{{{text}}}";

    /// <summary>BibTeX counts a brace even after a backslash, so those become commands.</summary>
    private static string Escaped(string text) =>
        string.Concat(
            text.Select(letter =>
                letter switch
                {
                    '\\' => @"\textbackslash{}",
                    '{' => @"\textbraceleft{}",
                    '}' => @"\textbraceright{}",
                    '~' => @"\textasciitilde{}",
                    '^' => @"\textasciicircum{}",
                    '%' or '&' or '#' or '_' or '$' => $@"\{letter}",
                    _ => char.IsControl(letter) ? " " : $"{letter}",
                }
            )
        );
}
