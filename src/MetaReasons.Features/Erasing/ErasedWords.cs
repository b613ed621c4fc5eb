using System.Text.RegularExpressions;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Features.Erasing;

/// <summary>
/// Finds the subjects and the values of erased statements in free text, such as a query. A query can spell a term in
/// many ways, so only its words are compared: those of a literal, and those of an IRI's last part.
/// </summary>
internal sealed partial class ErasedWords(Graph erased, TermSource terms)
{
    private ILookup<string, string[]> ByLongestWord =>
        field ??= erased
            .All()
            .SelectMany(triple => terms.IsLiteral(triple.O) ? new[] { triple.S, triple.O } : [triple.S])
            .Distinct()
            .Select(id => WordsOf(terms.Decode(id)))
            .Where(words => words.Length > 0)
            .ToLookup(words => words.MaxBy(word => word.Length)!, StringComparer.OrdinalIgnoreCase);

    public bool AreIn(string text)
    {
        var written = WordsOf(text).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return written.Any(word => ByLongestWord[word].Any(written.IsSupersetOf));
    }

    private static string[] WordsOf(Term term)
    {
        if (term.Kind != TermKind.Iri)
            return WordsOf(term.Value);
        var iri = term.Value.TrimEnd('/', '#');
        return WordsOf(iri[(iri.AsSpan().LastIndexOfAny("#/:") + 1)..]);
    }

    private static string[] WordsOf(string text) =>
        [.. Word().Matches(Escape().Replace(text, Unescaped)).Select(word => word.Value)];

    private static string Unescaped(Match escape) =>
        escape.Groups[1].Success ? $"{(char)Convert.ToInt32(escape.Groups[1].Value, 16)}" : " ";

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\\(?:(?:u|U0000)([0-9A-Fa-f]{4})|[tnr])")]
    private static partial Regex Escape();
}
