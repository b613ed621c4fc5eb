using System.Numerics;
using System.Text.Json;
using MetaReasons.Syntax.Formats.Documents;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>
/// Defines the terms of one local context. It follows Create Term Definition in JSON-LD 1.1 Processing Algorithms.
/// </summary>
/// <param name="definitions">The definitions, each with its file.</param>
internal sealed class JsonLdTermReader(
    JsonLdContext context,
    OrderedDictionary<string, (JsonInput File, JsonElement Value)> definitions,
    bool protectAll,
    bool mayOverride
)
{
    private readonly HashSet<string> beingDefined = [];
    private readonly HashSet<string> defined = [];

    public JsonLdContext DefineAll()
    {
        foreach (var name in definitions.Keys)
            Define(name);
        return context;
    }

    /// <summary>
    /// Adds a term of this local context, after the terms that it depends on. Other names are ignored.
    /// </summary>
    private void Define(string name)
    {
        if (defined.Contains(name) || !definitions.TryGetValue(name, out var definition))
            return;
        var (input, value) = definition;
        if (!beingDefined.Add(name))
            throw input.Error(value, $"The term \"{name}\" is defined through itself. Give it a full IRI.");
        if (beingDefined.Count > Nesting.MaxDepth)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"The term \"{name}\" ends a chain of more than {Nesting.MaxDepth} definitions. Give it a full IRI."
            );

        var old = context.TermOf(name);
        context = context with { Terms = context.Terms.Remove(name) };
        var term = Read(name, input, value);
        if (old.IsProtected && !mayOverride)
        {
            var isSame =
                term is not null
                && term with { IsProtected = true, Context = old.Context } == old
                && HaveSameContext(term, old);
            term = isSame
                ? old
                : throw input.Error(
                    value,
                    $"The term \"{name}\" is protected. Keep its definition, or choose another name."
                );
        }
        if (term is not null)
            context = context with { Terms = context.Terms.Add(name, term) };
        defined.Add(name);
        beingDefined.Remove(name);
    }

    private static bool HaveSameContext(JsonLdTerm first, JsonLdTerm second) =>
        first.Context is { } own && second.Context is { } other
            ? JsonElement.DeepEquals(own.Value, other.Value)
            : first.Context is null == second.Context is null;

    /// <summary>Null for a term that the standard keeps for future keywords, and ignores.</summary>
    private JsonLdTerm? Read(string name, JsonInput input, JsonElement value)
    {
        if (name == "@type" && IsSetOfTypes(value))
            return new JsonLdTerm
            {
                Iri = name,
                Containers = value.TryGetProperty("@container", out _) ? JsonLdContainers.Set : 0,
                IsProtected = input.Flag(value, "@protected") ?? protectAll,
            };
        if (name.Length == 0 || JsonLdContext.IsKeyword(name))
            throw input.Error(value, $"\"{name}\" cannot be defined as a term. Choose another name.");
        if (JsonLdContext.LooksLikeKeyword(name))
            return null;

        var isSimple = value.ValueKind != JsonValueKind.Object;
        var (term, id) = isSimple
            ? (new JsonLdTerm { IsProtected = protectAll }, input.StringOrNull(value, "A term definition"))
            : Expanded(name, input, value);
        if (id is not null && JsonLdContext.LooksLikeKeyword(id) && !JsonLdContext.IsKeyword(id))
            return null;
        var iri = IriOf(name, id, input, value);
        if (JsonLdContext.IsKeyword(iri) && (term.IsPrefix || term.IsReverse || iri == "@context"))
            throw input.Error(value, $"The term \"{name}\" cannot stand for {iri} in this way.");
        var endsLikePrefix = iri is not null && (":/?#[]@".Contains(iri[^1]) || JsonLdContext.IsBlank(iri));
        return term with
        {
            Iri = iri,
            IsPrefix = term.IsPrefix || (isSimple && endsLikePrefix && !name.AsSpan().ContainsAny(':', '/')),
        };
    }

    private static bool IsSetOfTypes(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object
        && value.GetPropertyCount() > 0
        && value
            .EnumerateObject()
            .All(member =>
                member.Name == "@protected" || (member.Name, member.Value.GetRawText()) is ("@container", "\"@set\"")
            );

    private (JsonLdTerm Term, string? Id) Expanded(string name, JsonInput input, JsonElement definition)
    {
        var term = new JsonLdTerm
        {
            IsPrefix = input.Flag(definition, "@prefix") ?? false,
            IsProtected = input.Flag(definition, "@protected") ?? protectAll,
        };
        string? id = name;
        foreach (var member in definition.EnumerateObject())
        {
            var (key, value) = (member.Name, member.Value);
            if (key is "@id" or "@reverse")
                id = key == "@id" ? input.StringOrNull(value, key) : input.String(value, key);
            term = key switch
            {
                "@reverse" => term with { IsReverse = true },
                "@type" => term with { Type = ReadType(input, value) },
                "@language" => term with { Language = input.StringOrNull(value, key) ?? "" },
                "@container" => term with
                {
                    Containers = JsonInput
                        .Items(value)
                        .Aggregate(JsonLdContainers.None, (all, item) => all | Container(input, item)),
                },
                "@index" => term with { Index = input.String(value, key) },
                "@context" => term with { Context = (input, value) },
                "@nest" => term with { Nest = input.String(value, key) },
                "@direction" => term with { Direction = input.Direction(value) },
                "@id" or "@prefix" or "@protected" => term,
                _ => throw input.Error(value, $"A term definition cannot hold \"{key}\". Check its spelling."),
            };
        }

        if (FaultOf(name, term, definition) is { } fault)
            throw input.Error(definition, $"The term \"{name}\" {fault}. Correct its definition.");
        return (term with { Type = term.Type ?? (term.Has(JsonLdContainers.Type) ? "@id" : null) }, id);
    }

    private static string? FaultOf(string name, JsonLdTerm term, JsonElement definition)
    {
        var kind = term.Containers & ~JsonLdContainers.Set;
        var isGraphMap =
            kind is (JsonLdContainers.Graph | JsonLdContainers.Id) or (JsonLdContainers.Graph | JsonLdContainers.Index);
        return term switch
        {
            { IsReverse: true } when definition.TryGetProperty("@id", out _) || term.Nest is not null =>
                "has @reverse beside @id or @nest",
            { IsReverse: true } when kind is not (JsonLdContainers.None or JsonLdContainers.Index) =>
                "is a reverse property with a container other than @set or @index",
            _ when (BitOperations.PopCount((uint)kind) > 1 && !isGraphMap)
                    || term.Containers == (JsonLdContainers.List | JsonLdContainers.Set) =>
                "has containers that do not go together",
            { Type: not (null or "@id" or "@vocab") } when term.Has(JsonLdContainers.Type) =>
                "has a type map whose @type is not @id or @vocab",
            { Index: { } index } when !term.Has(JsonLdContainers.Index) || index.StartsWith('@') =>
                "has an @index that is no property of an index map",
            { Nest: ['@', ..] and not "@nest" } => "nests under a keyword",
            _ when definition.TryGetProperty("@prefix", out _) && name.AsSpan().ContainsAny(':', '/') =>
                "cannot be a prefix",
            _ => null,
        };
    }

    private string ReadType(JsonInput input, JsonElement value)
    {
        var type = Expand(input.String(value, "@type"));
        return type is "@id" or "@vocab" or "@json" or "@none" ? type : input.Absolute(type, value);
    }

    private static JsonLdContainers Container(JsonInput input, JsonElement value) =>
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

    private string? IriOf(string name, string? id, JsonInput input, JsonElement at)
    {
        if (id is null)
            return null;
        var iri = Expand(id, defineFirst: id != name);

        // In the name of a term, any term may serve as the prefix.
        if (id == name && JsonLdContext.PrefixOf(name) is { } prefix && context.TermOf(prefix).Iri is { } space)
            iri = space + name[(prefix.Length + 1)..];

        var looksLikeIri = name.Contains('/') || (name.Length > 2 && name[1..^1].Contains(':'));
        if (id != name && looksLikeIri && Expand(name, defineFirst: false) != iri)
            throw input.Error(
                at,
                $"The term \"{name}\" is an IRI itself, and cannot stand for another. Choose another name."
            );
        return iri is null || JsonLdContext.IsKeyword(iri) || JsonLdContext.IsBlank(iri)
            ? iri
            : input.Absolute(iri, at);
    }

    private string? Expand(string value, bool defineFirst = true)
    {
        if (defineFirst && !JsonLdContext.LooksLikeKeyword(value))
            Define(value);
        if (JsonLdContext.PrefixOf(value) is { } prefix)
            Define(prefix);
        return context.Expand(value, vocabulary: true, relative: false);
    }
}
