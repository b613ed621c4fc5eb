using System.Buffers;

namespace MetaReasons;

/// <summary>The prefixes of a store at one moment, for writing terms the short way.</summary>
internal sealed class PrefixMap
{
    public static readonly PrefixMap Empty = new([]);

    private static readonly SearchValues<char> Separators = SearchValues.Create("#/:_");
    private readonly Dictionary<string, string> byNamespace = [];

    public PrefixMap(IEnumerable<KeyValuePair<string, string>> prefixes)
    {
        Namespaces = new Dictionary<string, string>(prefixes);
        var shortestFirst = Namespaces
            .OrderBy(prefix => prefix.Key.Length)
            .ThenBy(prefix => prefix.Key, StringComparer.Ordinal);
        foreach (var (name, space) in shortestFirst)
            byNamespace.TryAdd(space, name);
    }

    public IReadOnlyDictionary<string, string> Namespaces { get; }

    /// <summary>
    /// True if <paramref name="word"/> before a colon starts a full IRI, whatever prefixes a file has declared.
    /// </summary>
    public static bool IsScheme(string word) =>
        word.ToLowerInvariant()
            is "http"
                or "https"
                or "urn"
                or "mailto"
                or "file"
                or "ftp"
                or "ldap"
                or "ldaps"
                or "tel";

    public string Shorten(Term term) =>
        term switch
        {
            { Kind: TermKind.Iri } => Shorten(term.Value),
            { Kind: TermKind.Blank } => term.Value,
            { Language: { } language } => $"{Quote(term.Value)}@{language}",
            { Datatype: Term.XsdString or null } => Quote(term.Value),
            { Datatype: "http://www.w3.org/2001/XMLSchema#integer" }
                when term.Value.Length > 0 && term.Value.All(char.IsAsciiDigit) => term.Value,
            { Datatype: "http://www.w3.org/2001/XMLSchema#boolean", Value: "true" or "false" } => term.Value,
            _ => $"{Quote(term.Value)}^^{Shorten(term.Datatype)}",
        };

    /// <summary>A prefixed name, or else the IRI in angle brackets. Either reads back as the same IRI.</summary>
    public string Shorten(string iri)
    {
        for (var end = iri.Length; end > 0; end = iri.AsSpan(0, end - 1).LastIndexOfAny(Separators) + 1)
        {
            if (
                byNamespace.TryGetValue(iri[..end], out var prefix)
                && !IsScheme(prefix)
                && iri[end..].All(IsNameCharacter)
            )
                return $"{prefix}:{iri[end..]}";
        }
        return $"<{iri}>";
    }

    private static bool IsNameCharacter(char c) => char.IsLetterOrDigit(c) || c is '_' or '-' or '.' or '%';

    private static string Quote(string text) =>
        "\"" + text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n").Replace("\r", "\\r") + "\"";
}
