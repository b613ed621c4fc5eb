using System.Text.Json;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>A JSON object with its contexts applied and its keys expanded.</summary>
/// <param name="TypeContext">The context in which its types expand: the one before their own contexts apply.</param>
internal sealed record JsonLdObject(JsonLdContext Context, JsonLdContext TypeContext, List<JsonLdObject.Entry> Entries)
{
    public JsonElement? this[string keyword] => Entries.Find(entry => entry.Iri == keyword)?.Value;

    /// <param name="Iri">An IRI or a keyword.</param>
    internal sealed record Entry(string Iri, JsonLdTerm Term, JsonLdContext Context, JsonElement Value);
}
