using System.Text.Json;
using MetaReasons.Engine;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>Works out which context is in force in each object, and what its keys mean there.</summary>
internal sealed class JsonLdScopes(JsonInput input, DocumentBuilder document, string? baseIri, ProgressMonitor monitor)
{
    private const int MaxWarnings = 20;

    private readonly Dictionary<(JsonLdContext, JsonLdTerm, bool), JsonLdContext> scoped = [];
    private readonly HashSet<string> ignored = [];

    /// <summary>The context with the term's own context applied, if it has one.</summary>
    public JsonLdContext Within(JsonLdContext context, JsonLdTerm term, bool asType = false)
    {
        if (term.Context is not var (file, local))
            return context;
        if (!scoped.TryGetValue((context, term, asType), out var result))
        {
            result = JsonLdContextReader.Apply(file, context, local, baseIri, mayOverride: !asType, propagate: !asType);
            scoped[(context, term, asType)] = result;
        }
        return result;
    }

    /// <summary>Applies the contexts of an object and expands its keys.</summary>
    /// <param name="term">The property whose value this is.</param>
    /// <param name="fromMap">Whether it stands in an index, id or type map.</param>
    public JsonLdObject Open(JsonLdContext context, JsonLdTerm term, JsonElement value, bool fromMap)
    {
        monitor.ThrowIfCancelled();
        if (context.Previous is not null && !fromMap && !IsValueOrReference(context, value))
            context = context.Previous;
        context = Within(context, term);
        if (value.TryGetProperty("@context", out var local))
        {
            context = JsonLdContextReader.Apply(input, context, local, baseIri, mayOverride: false, propagate: true);
            DeclarePrefixes(context, local);
        }
        var typeContext = context;
        foreach (
            var member in Having(typeContext, value, "@type").OrderBy(member => member.Name, StringComparer.Ordinal)
        )
        {
            var types = JsonInput.Items(member.Value).Select(item => input.String(item, "@type"));
            foreach (var type in types.Order(StringComparer.Ordinal))
                context = Within(context, typeContext.TermOf(type), asType: true);
        }
        var opened = new JsonLdObject(context, typeContext, []);
        AddEntries(opened, context, value);
        return opened;
    }

    /// <summary>True for the objects in which a context that does not propagate still holds.</summary>
    private static bool IsValueOrReference(JsonLdContext context, JsonElement value) =>
        Having(context, value, "@value").Any()
        || (value.GetPropertyCount() == 1 && Having(context, value, "@id").Any());

    /// <summary>The members whose key is the keyword or an alias of it.</summary>
    private static IEnumerable<JsonProperty> Having(JsonLdContext context, JsonElement value, string keyword) =>
        value
            .EnumerateObject()
            .Where(member => member.NameEquals(keyword) || context.TermOf(member.Name).Iri == keyword);

    private void DeclarePrefixes(JsonLdContext context, JsonElement local)
    {
        var objects = JsonInput.Items(local).Where(item => item.ValueKind == JsonValueKind.Object);
        foreach (var member in objects.SelectMany(item => item.EnumerateObject()))
        {
            var name = member.Name;
            if (context.TermOf(name) is { IsPrefix: true, Iri: { } space })
                document.Declare(name, space);
        }
    }

    private void AddEntries(JsonLdObject opened, JsonLdContext context, JsonElement value)
    {
        foreach (var member in input.Members(value, "The value of @nest"))
        {
            var iri = context.Expand(member.Name, vocabulary: true, relative: false);
            var term = context.TermOf(member.Name);
            switch (iri)
            {
                case null or "@context":
                    break;
                case "@nest":
                    foreach (var nested in JsonInput.Items(member.Value))
                    {
                        if (nested.ValueKind == JsonValueKind.Object && Having(context, nested, "@value").Any())
                            throw input.Error(
                                nested,
                                "The value of @nest cannot have a @value. Put that under a property."
                            );
                        AddEntries(opened, Within(context, term), nested);
                    }
                    break;
                case "@id" or "@value" or "@language" or "@list" or "@set" or "@graph" when opened[iri] is not null:
                    throw input.Error(member.Value, $"Two keys of this object mean {iri}. Keep one.");
                case "@id" or "@value" or "@language" or "@list" or "@set" or "@graph":
                case "@type" or "@index" or "@direction" or "@included" or "@reverse":
                case var _ when Iris.IsAbsolute(iri) && (iri == member.Name || iri.AsSpan().Count('#') < 2):
                    if (iri == "@index")
                        input.String(member.Value, iri);
                    else if (iri == "@direction")
                        input.Direction(member.Value);
                    opened.Entries.Add(new JsonLdObject.Entry(iri, term, context, member.Value));
                    break;
                default:
                    if (ignored.Count < MaxWarnings && ignored.Add(member.Name))
                        monitor.Warn(
                            $"The key \"{member.Name}\" at line {input.LineOf(member.Value)} of "
                                + $"{input.File ?? "the text"} stands "
                                + "for no IRI, so JSON-LD ignores it. Define it in @context to keep its values."
                        );
                    break;
            }
        }
    }
}
