using System.Collections.Immutable;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>An active context of JSON-LD 1.1.</summary>
internal sealed record JsonLdContext(string? Base)
{
    public ImmutableDictionary<string, JsonLdTerm> Terms { get; init; } = ImmutableDictionary<string, JsonLdTerm>.Empty;

    public string? Vocabulary { get; init; }

    public string? Language { get; init; }

    /// <summary>The context that nested nodes go back to, when this one does not propagate.</summary>
    public JsonLdContext? Previous { get; init; }

    public static bool LooksLikeKeyword(string text) =>
        text.Length > 1 && text[0] == '@' && text.Skip(1).All(char.IsAsciiLetter);

    public static bool IsKeyword(string? text) =>
        text
            is "@base"
                or "@container"
                or "@context"
                or "@direction"
                or "@graph"
                or "@id"
                or "@import"
                or "@included"
                or "@index"
                or "@json"
                or "@language"
                or "@list"
                or "@nest"
                or "@none"
                or "@prefix"
                or "@propagate"
                or "@protected"
                or "@reverse"
                or "@set"
                or "@type"
                or "@value"
                or "@version"
                or "@vocab";

    public static bool IsBlank(string text) => text.StartsWith("_:", StringComparison.Ordinal);

    /// <summary>What stands before the colon, if the text could be a compact IRI.</summary>
    public static string? PrefixOf(string text)
    {
        var colon = text.IndexOf(':');
        var isCompact = colon > 0 && !IsBlank(text) && !text.AsSpan(colon).StartsWith("://");
        return isCompact ? text[..colon] : null;
    }

    public JsonLdTerm TermOf(string key) => Terms.GetValueOrDefault(key, JsonLdTerm.Plain);

    /// <summary>IRI Expansion. Null for a term that is defined as null.</summary>
    public string? Expand(string value, bool vocabulary, bool relative)
    {
        if (LooksLikeKeyword(value))
            return value;
        if (vocabulary && Terms.TryGetValue(value, out var term))
            return term.Iri;
        if (PrefixOf(value) is { } prefix && TermOf(prefix) is { IsPrefix: true, Iri: { } space })
            return space + value[(prefix.Length + 1)..];
        if (IsBlank(value) || Iris.IsAbsolute(value))
            return value;
        if (vocabulary && Vocabulary is not null)
            return Vocabulary + value;
        return relative && Base is not null ? Iris.Resolve(Base, value) : value;
    }
}
