using System.Text.RegularExpressions;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Erasing;

/// <summary>
/// Tells whether the question of an audited read gives away what is erased: a term that leaves the store, or the
/// subject
/// and the object of an erased statement. A query can spell a term in many ways, so only its words are compared: those
/// of a literal, and those of an IRI's last part.
/// </summary>
/// <param name="vanishing">The terms that leave the store.</param>
internal sealed partial class ErasedWords(Graph erased, IReadOnlySet<int> vanishing, TermSource terms)
{
    private ILookup<string, string[]> ByLongestWord =>
        field ??= Secrets()
            .Where(words => words.Length > 0)
            .ToLookup(words => words.MaxBy(word => word.Length)!, StringComparer.OrdinalIgnoreCase);

    public bool AreIn(string question)
    {
        var written = Token()
            .Matches(question)
            .SelectMany(token => WordsOf(token.Groups["value"].Value))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        return written.Any(word => ByLongestWord[word].Any(written.IsSupersetOf));
    }

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(Escape().Replace(text, Unescaped)).Select(word => word.Value)];

    private static string Unescaped(Match escape) =>
        escape.Groups[1].Success ? $"{(char)Convert.ToInt32(escape.Groups[1].Value, 16)}" : " ";

    /// <summary>Variables, keywords and the numbers that page a result are no values.</summary>
    [GeneratedRegex(
        """
            (?<value> "{3}[\s\S]*?"{3} | '{3}[\s\S]*?'{3}
                | "(?:[^"\\]|\\.)* "? | '(?:[^'\\]|\\.)* '?
                | <[^\s<>]*> | \#.* | :[^\s"'<;,(){}]* | [0-9]+ )
            | (?:LIMIT|OFFSET) \s+ [0-9]+ | [?$]? \w+
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\\(?:(?:u|U0000)([0-9A-Fa-f]{4})|[tnr])")]
    private static partial Regex Escape();

    /// <summary>Each is a set of words that no question may have together.</summary>
    private IEnumerable<string[]> Secrets()
    {
        var alone = vanishing.Except(erased.Predicates).Select(WordsOf);
        var together =
            from triple in erased.All()
            where !vanishing.Contains(triple.S) && !vanishing.Contains(triple.O)
            select (string[])[.. WordsOf(triple.S), .. WordsOf(triple.O)];
        return alone.Concat(together);
    }

    private string[] WordsOf(int id)
    {
        var term = terms.Decode(id);
        if (term.Kind != TermKind.Iri)
            return WordsOf(term.Value);
        var iri = term.Value.TrimEnd('/', '#');
        return WordsOf(iri[(iri.AsSpan().LastIndexOfAny("#/:") + 1)..]);
    }
}
