using System.Text.Json;

namespace MetaReasons.Syntax.Formats.JsonLd;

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

    /// <summary>Its own context, and the file in which that stands.</summary>
    public (JsonInput File, JsonElement Value)? Context { get; init; }

    public string? Nest { get; init; }

    public string? Direction { get; init; }

    public bool IsReverse { get; init; }

    public bool IsPrefix { get; init; }

    public bool IsProtected { get; init; }

    public bool Has(JsonLdContainers any) => (Containers & any) != 0;
}
