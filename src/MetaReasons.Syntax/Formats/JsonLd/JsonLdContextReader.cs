using System.Text.Json;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>
/// Reads one local context. It follows Context Processing and Create Term Definition in JSON-LD 1.1 Processing
/// Algorithms.
/// </summary>
internal sealed class JsonLdContextReader
{
    private readonly JsonInput input;
    private readonly bool mayOverride;
    private readonly bool protectAll;
    private readonly Dictionary<string, JsonElement> undefined = [];
    private readonly HashSet<string> beingDefined = [];
    private JsonLdContext context;

    private JsonLdContextReader(JsonInput input, JsonLdContext outer, JsonElement local, bool mayOverride)
    {
        this.input = input;
        context = outer;
        this.mayOverride = mayOverride;
        foreach (var member in input.Members(local, "A context"))
        {
            if (!JsonLdContext.LooksLikeKeyword(member.Name))
                undefined[member.Name] = member.Value;
        }
        protectAll = input.Flag(local, "@protected") ?? false;
        if (local.TryGetProperty("@import", out var value))
            throw Remote(input, value);
        if (local.TryGetProperty("@base", out value))
            context = context with { Base = ReadBase(value) };
        if (local.TryGetProperty("@vocab", out value))
            context = context with { Vocabulary = ReadVocabulary(value) };
        if (local.TryGetProperty("@language", out value))
            context = context with { Language = input.StringOrNull(value, "@language") };
        foreach (var name in undefined.Keys.ToList())
            Define(name);
    }

    /// <param name="baseIri">The document's own base, which a null context restores.</param>
    /// <param name="mayOverride">Whether protected terms may change, as in a property's context.</param>
    public static JsonLdContext Apply(
        JsonInput input,
        JsonLdContext context,
        JsonElement local,
        string? baseIri,
        bool mayOverride,
        bool propagate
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
                JsonValueKind.String => throw Remote(input, item),
                JsonValueKind.Null when !mayOverride && context.Terms.Values.Any(term => term.IsProtected) =>
                    throw input.Error(item, "A null context would clear protected terms. Remove it."),
                JsonValueKind.Null => new JsonLdContext(baseIri) { Previous = propagate ? null : context.Previous },
                _ => new JsonLdContextReader(input, context, item, mayOverride).context,
            };
        }
        return context;
    }

    private static MrException Remote(JsonInput input, JsonElement address) =>
        new(
            ErrorId.MrUnsupported,
            $"Line {input.LineOf(address)} of {input.File ?? "the text"} names the remote context {address}, "
                + "and these are never fetched. Put the context itself in the file."
        );

    private string? ReadBase(JsonElement value)
    {
        var iri = input.StringOrNull(value, "@base");
        return iri is null ? null : Absolute(Iris.Resolve(context.Base ?? "", iri), value);
    }

    private string? ReadVocabulary(JsonElement value)
    {
        var iri = input.StringOrNull(value, "@vocab");
        return iri is null ? null : Absolute(context.Expand(iri, vocabulary: true, relative: true), value);
    }

    /// <summary>
    /// Adds a term of this local context, after the terms that it depends on. Other names are ignored.
    /// </summary>
    private void Define(string name)
    {
        if (!undefined.TryGetValue(name, out var value))
            return;
        if (!beingDefined.Add(name))
            throw input.Error(value, $"The term \"{name}\" is defined through itself. Give it a full IRI.");
        if (beingDefined.Count > Nesting.MaxDepth)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"The term \"{name}\" ends a chain of more than {Nesting.MaxDepth} definitions. Give it a full IRI."
            );
        var old = context.TermOf(name);
        context = context with { Terms = context.Terms.Remove(name) };
        var term = value.ValueKind == JsonValueKind.Object ? Expanded(name, value) : Simple(name, value);
        if (old.IsProtected && !mayOverride)
        {
            var same =
                term with { IsProtected = true, Context = old.Context } == old
                && term.Context?.GetRawText() == old.Context?.GetRawText();
            if (!same)
                throw input.Error(
                    value,
                    $"The term \"{name}\" is protected. Keep its definition, or choose another name."
                );
            term = old;
        }
        context = context with { Terms = context.Terms.Add(name, term) };
        undefined.Remove(name);
        beingDefined.Remove(name);
    }

    private JsonLdTerm Simple(string name, JsonElement value)
    {
        var iri = IriOf(name, input.StringOrNull(value, "A term definition"), value);
        var isPrefix =
            iri is not null
            && !name.AsSpan().ContainsAny(':', '/')
            && (":/?#[]@".Contains(iri[^1]) || JsonLdContext.IsBlank(iri));
        return new JsonLdTerm
        {
            Iri = iri,
            IsPrefix = isPrefix,
            IsProtected = protectAll,
        };
    }

    private JsonLdTerm Expanded(string name, JsonElement definition)
    {
        var term = new JsonLdTerm
        {
            IsPrefix = input.Flag(definition, "@prefix") ?? false,
            IsProtected = input.Flag(definition, "@protected") ?? protectAll,
        };
        string? id = name;
        foreach (var member in definition.EnumerateObject())
        {
            var key = member.Name;
            var value = member.Value;
            if (key is "@id" or "@reverse")
                id = input.StringOrNull(value, key);
            term = key switch
            {
                "@reverse" when definition.TryGetProperty("@id", out _) => throw input.Error(
                    value,
                    "A term has both @id and @reverse. Keep one."
                ),
                "@reverse" => term with { IsReverse = true },
                "@type" => term with { Type = ReadType(value) },
                "@language" => term with { Language = input.StringOrNull(value, key) ?? "" },
                "@container" => term with { Containers = ReadContainers(value) },
                "@index" => term with { Index = input.String(value, key) },
                "@context" => term with { Context = value },
                "@id" or "@prefix" or "@protected" or "@nest" or "@direction" => term,
                _ => throw input.Error(value, $"A term definition cannot hold \"{key}\". Check its spelling."),
            };
        }
        return term with
        {
            Iri = IriOf(name, id, definition),
            Type = term.Type ?? (term.Has(JsonLdContainers.Type) ? "@id" : null),
        };
    }

    private string ReadType(JsonElement value)
    {
        var type = Expand(input.String(value, "@type"));
        return type is "@id" or "@vocab" or "@json" or "@none" ? type : Absolute(type, value);
    }

    private JsonLdContainers ReadContainers(JsonElement value) =>
        JsonInput.Items(value).Aggregate(JsonLdContainers.None, (all, item) => all | Container(item));

    private JsonLdContainers Container(JsonElement value) =>
        input.StringOrNull(value, "@container") switch
        {
            null => JsonLdContainers.None,
            "@list" => JsonLdContainers.List,
            "@set" => JsonLdContainers.Set,
            "@language" => JsonLdContainers.Language,
            "@index" => JsonLdContainers.Index,
            "@id" => JsonLdContainers.Id,
            "@type" => JsonLdContainers.Type,
            "@graph" => JsonLdContainers.Graph,
            var other => throw input.Error(value, $"\"{other}\" is not a kind of container. Check its spelling."),
        };

    private string? IriOf(string name, string? id, JsonElement at)
    {
        if (id is null)
            return null;
        var iri = Expand(id, defineFirst: id != name);
        // In the name of a term, any term may serve as the prefix.
        if (id == name && JsonLdContext.PrefixOf(name) is { } prefix && context.TermOf(prefix).Iri is { } space)
            iri = space + name[(prefix.Length + 1)..];
        return iri is null || JsonLdContext.LooksLikeKeyword(iri) || JsonLdContext.IsBlank(iri)
            ? iri
            : Absolute(iri, at);
    }

    private string? Expand(string value, bool defineFirst = true)
    {
        if (defineFirst)
            Define(value);
        if (JsonLdContext.PrefixOf(value) is { } prefix)
            Define(prefix);
        return context.Expand(value, vocabulary: true, relative: false);
    }

    private string Absolute(string? iri, JsonElement at) =>
        iri is not null && Iris.IsAbsolute(iri) ? iri : throw input.Error(at, Iris.DescribeInvalid(iri ?? "null"));
}
