using System.Collections.Immutable;
using System.Text.Json;

namespace MetaReasons.Core.Formats;

/// <summary>A term definition of JSON-LD 1.1.</summary>
internal sealed record JsonLdTerm
{
    /// <summary>The definition of a key that has none.</summary>
    public static readonly JsonLdTerm Plain = new();

    public string? Iri { get; init; }

    public string? Type { get; init; }

    /// <summary>Null leaves the context's language in force; empty turns it off.</summary>
    public string? Language { get; init; }

    public JsonLdContainers Containers { get; init; }

    /// <summary>The property that the keys of an index map are values of.</summary>
    public string? Index { get; init; }

    public JsonElement? Context { get; init; }

    public bool IsReverse { get; init; }

    public bool IsPrefix { get; init; }

    public bool IsProtected { get; init; }

    public bool Has(JsonLdContainers any) => (Containers & any) != 0;
}

[Flags]
internal enum JsonLdContainers
{
    None = 0,
    List = 1,
    Set = 2,
    Language = 4,
    Index = 8,
    Id = 16,
    Type = 32,
    Graph = 64,
}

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

    public static bool IsBlank(string text) => text.StartsWith("_:", StringComparison.Ordinal);

    /// <summary>What stands before the colon, if the text could be a compact IRI.</summary>
    public static string? PrefixOf(string text) =>
        text.IndexOf(':') is > 0 and var colon && !IsBlank(text) && !text.AsSpan(colon).StartsWith("://")
            ? text[..colon]
            : null;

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
        return vocabulary && Vocabulary is not null ? Vocabulary + value
            : relative && Base is not null ? Iris.Resolve(Base, value)
            : value;
    }
}
