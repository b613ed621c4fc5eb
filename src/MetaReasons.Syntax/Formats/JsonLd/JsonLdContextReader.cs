using System.Text.Json;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>Reads one local context. It follows Context Processing in JSON-LD 1.1 Processing Algorithms.</summary>
internal sealed class JsonLdContextReader(string? baseIri, bool mayOverride)
{
    /// <param name="baseIri">The document's own base, which a null context restores.</param>
    /// <param name="mayOverride">Whether protected terms may change, as in a property's context.</param>
    public static JsonLdContext Apply(
        JsonInput input,
        JsonLdContext context,
        JsonElement local,
        string? baseIri,
        bool mayOverride,
        bool propagate
    ) => new JsonLdContextReader(baseIri, mayOverride).Apply(input, context, local, propagate, isRemote: false);

    private JsonLdContext Apply(
        JsonInput input,
        JsonLdContext context,
        JsonElement local,
        bool propagate,
        bool isRemote
    )
    {
        var declared = local.ValueKind == JsonValueKind.Object ? input.Flag(local, "@propagate") : null;
        var propagates = declared ?? propagate;
        if (!propagates)
            context = context with { Previous = context.Previous ?? context };

        foreach (var item in JsonInput.Items(local))
        {
            context = item.ValueKind switch
            {
                JsonValueKind.String => ApplyFile(input, context, item),
                JsonValueKind.Null when !mayOverride && context.Terms.Values.Any(term => term.IsProtected) =>
                    throw input.Error(item, "A null context would clear protected terms. Remove it."),
                JsonValueKind.Null => new JsonLdContext(baseIri) { Previous = propagates ? null : context.Previous },
                _ => ApplyObject(input, context, item, isRemote),
            };
        }
        return context;
    }

    private JsonLdContext ApplyFile(JsonInput input, JsonLdContext context, JsonElement reference)
    {
        var file = input.Contexts!.Find(input, reference);
        return input.Contexts.Apply(file, context, mayOverride, () =>
            Apply(file, context, ContextFiles.ContextOf(file), propagate: true, isRemote: true)
        );
    }

    private JsonLdContext ApplyObject(JsonInput input, JsonLdContext context, JsonElement local, bool isRemote)
    {
        var members = Imported(input, local);
        foreach (var member in input.Members(local, "A context"))
            members[member.Name] = (input, member.Value);

        if (members.TryGetValue("@version", out var given) && given.Value.GetRawText() != "1.1")
            throw given.File.Error(given.Value, "@version must be the number 1.1.");
        if (members.TryGetValue("@base", out given) && !isRemote)
            context = context with { Base = ReadBase(context, given.File, given.Value) };
        if (members.TryGetValue("@vocab", out given))
            context = context with { Vocabulary = ReadVocabulary(context, given.File, given.Value) };
        if (members.TryGetValue("@language", out given))
            context = context with { Language = given.File.StringOrNull(given.Value, "@language") };
        if (members.TryGetValue("@direction", out given))
            given.File.Direction(given.Value);
        input.Flag(local, "@propagate");

        var protectAll = input.Flag(local, "@protected")
            ?? (members.TryGetValue("@protected", out given) && given.Value.ValueKind == JsonValueKind.True);
        foreach (
            var keyword in (string[])
                ["@base", "@direction", "@import", "@language", "@propagate", "@protected", "@version", "@vocab"]
        )
            members.Remove(keyword);
        var names = members.Keys.ToList();
        context = new JsonLdTermReader(context, members, protectAll, mayOverride).DefineAll();
        foreach (var name in names)
            TryScopedContext(context, context.TermOf(name));
        return context;
    }

    /// <summary>
    /// A term's context must be valid even if the term is never used. One in a file is read only when it is.
    /// </summary>
    private void TryScopedContext(JsonLdContext context, JsonLdTerm term)
    {
        if (
            term.Context is not var (file, local)
            || JsonInput.Items(local).Any(item => item.ValueKind == JsonValueKind.String)
        )
            return;
        new JsonLdContextReader(baseIri, mayOverride: true).Apply(
            file,
            context,
            local,
            propagate: true,
            isRemote: false
        );
    }

    private static OrderedDictionary<string, (JsonInput File, JsonElement Value)> Imported(
        JsonInput input,
        JsonElement local
    )
    {
        OrderedDictionary<string, (JsonInput, JsonElement)> members = [];
        if (local.ValueKind != JsonValueKind.Object || !local.TryGetProperty("@import", out var reference))
            return members;
        input.String(reference, "@import");
        var file = input.Contexts!.Find(input, reference);
        foreach (var member in file.Members(ContextFiles.ContextOf(file), "An imported context"))
        {
            if (member.Name == "@import")
                throw file.Error(member.Value, "An imported context cannot import another. Merge the two.");
            members[member.Name] = (file, member.Value);
        }
        return members;
    }

    private static string? ReadBase(JsonLdContext context, JsonInput input, JsonElement value)
    {
        var iri = input.StringOrNull(value, "@base");
        return iri is null ? null : input.Absolute(Iris.Resolve(context.Base ?? "", iri), value);
    }

    private static string? ReadVocabulary(JsonLdContext context, JsonInput input, JsonElement value)
    {
        var iri = input.StringOrNull(value, "@vocab");
        return iri is null ? null : input.Absolute(context.Expand(iri, vocabulary: true, relative: true), value);
    }
}
