using System.Text.Json;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using Containers = MetaReasons.Core.Formats.JsonLdContainers;

namespace MetaReasons.Core.Formats;

/// <summary>
/// JSON-LD 1.1's expansion and its conversion to RDF, in one walk. A value comes back as the terms it stands for.
/// </summary>
internal sealed class JsonLdParser(JsonInput input, DocumentBuilder document, string? baseIri, ProgressMonitor monitor)
{
    private readonly JsonLdScopes scopes = new(input, document, baseIri, monitor);
    private readonly JsonLiterals literals = new(input);

    public void Parse()
    {
        if (input.Root.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
            throw input.Error(input.Root, "JSON-LD must be an object or an array.");
        Values(
            new JsonLdContext(baseIri),
            JsonLdTerm.Plain,
            input.Root,
            new Place(Vocabulary.None) { IsRoot = true, IsFree = true },
            []
        );
    }

    private void Values(JsonLdContext context, JsonLdTerm term, JsonElement value, Place place, List<int> found)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            foreach (var item in value.EnumerateArray())
            {
                if (place.InList && item.ValueKind == JsonValueKind.Array)
                    found.Add(List(context, term, item, place));
                else
                    Values(context, term, item, place with { IsRoot = false }, found);
            }
        }
        else if (value.ValueKind == JsonValueKind.Object)
        {
            Object(scopes.Open(context, term, value, place.FromMap), term, place, found);
        }
        else if (value.ValueKind != JsonValueKind.Null && !place.IsFree)
        {
            found.Add(Scalar(scopes.Within(context, term), term, value));
        }
    }

    private void Object(JsonLdObject item, JsonLdTerm term, Place place, List<int> found)
    {
        var kind = item.Entries.Find(entry => entry.Iri is "@value" or "@list" or "@set");
        if (
            kind is not null
            && item.Entries.Find(entry =>
                entry != kind
                && entry.Iri != "@index"
                && (kind.Iri != "@value" || entry.Iri is not ("@type" or "@language" or "@direction"))
            )
                is { } stray
        )
            throw input.Error(
                stray.Value,
                $"An object with {kind.Iri} cannot also hold {stray.Iri}. Remove one of them."
            );
        if (kind?.Iri == "@set")
            Values(item.Context, term, kind.Value, place, found);
        else if (kind is null && item.Entries is not [{ Iri: "@language" }])
            found.Add(
                term.Has(Containers.Graph) && place.WrapsInGraph ? Wrapped(item, term, place) : Node(item, place)
            );
        else if (kind is null || place.IsFree)
            return;
        else if (kind.Iri == "@list")
            found.Add(List(item.Context, term, kind.Value, place));
        else if (Literal(item, kind.Value) is { } literal)
            found.Add(document.Terms.Intern(literal));
    }

    private Term? Literal(JsonLdObject item, JsonElement value)
    {
        var datatype = item["@type"] is { } type
            ? item.TypeContext.Expand(input.String(type, "The @type of a value"), vocabulary: true, relative: true)
            : null;
        var language = item["@language"] is { } tag ? input.StringOrNull(tag, "@language") : null;
        if (value.ValueKind == JsonValueKind.Null && datatype != "@json")
            return null;
        return language is null || (datatype is null && value.ValueKind == JsonValueKind.String)
            ? literals.Of(value, datatype, language)
            : throw input.Error(value, "Only a string with no @type can have a @language. Remove one of them.");
    }

    private int Scalar(JsonLdContext context, JsonLdTerm term, JsonElement value) =>
        value.ValueKind == JsonValueKind.String && term.Type is "@id" or "@vocab"
            ? Reference(context.Expand(value.GetString()!, vocabulary: term.Type == "@vocab", relative: true), value)
            : document.Terms.Intern(
                literals.Of(
                    value,
                    term.Type is "@id" or "@vocab" or "@none" ? null : term.Type,
                    term.Language ?? context.Language
                )
            );

    private int List(JsonLdContext context, JsonLdTerm term, JsonElement items, Place place)
    {
        List<int> found = [];
        Values(context, term, items, new Place(place.Graph) { InList = true }, found);
        return document.List(found, place.Graph);
    }

    /// <summary>
    /// A value of a graph container goes into a graph of its own; in a map, one that is a graph already stays as it is.
    /// </summary>
    private int Wrapped(JsonLdObject item, JsonLdTerm term, Place place)
    {
        if (
            term.Has(Containers.Id | Containers.Index)
            && item["@graph"] is not null
            && item.Entries.TrueForAll(entry => entry.Iri is "@graph" or "@id" or "@index")
        )
            return Node(item, place);
        var name = place.Id ?? document.NewBlank();
        Node(item, new Place(name));
        return name;
    }

    private int Node(JsonLdObject item, Place place)
    {
        var node = item["@id"] is { } id
            ? Reference(item.Context.Expand(input.String(id, "@id"), vocabulary: false, relative: true), id)
            : place.Id ?? document.NewBlank();
        foreach (var entry in item.Entries)
        {
            switch (entry.Iri)
            {
                case "@type":
                    foreach (var type in JsonInput.Items(entry.Value))
                        document.Add(
                            node,
                            Rdf.Type,
                            Reference(
                                item.TypeContext.Expand(input.String(type, "@type"), vocabulary: true, relative: true),
                                type
                            ),
                            place.Graph
                        );
                    break;
                case "@graph" or "@included":
                    var graph =
                        entry.Iri == "@included" || (place.IsRoot && item.Entries.Count == 1) ? place.Graph : node;
                    Values(entry.Context, JsonLdTerm.Plain, entry.Value, new Place(graph) { IsFree = true }, []);
                    break;
                case "@reverse":
                    input.Members(entry.Value, "@reverse");
                    foreach (
                        var reversed in scopes
                            .Open(entry.Context, JsonLdTerm.Plain, entry.Value, fromMap: false)
                            .Entries
                    )
                        Property(node, reversed, !reversed.Term.IsReverse, place.Graph);
                    break;
                case not ['@', ..]:
                    Property(node, entry, entry.Term.IsReverse, place.Graph);
                    break;
            }
        }
        return node;
    }

    private void Property(int node, JsonLdObject.Entry entry, bool reverse, int graph)
    {
        var (iri, term, context, value) = entry;
        var predicate = Iri(iri, value);
        List<int> found = [];
        if (term.Type == "@json")
            found.Add(document.Terms.Intern(literals.Of(value, term.Type, null)));
        else if (
            value.ValueKind == JsonValueKind.Object
            && term.Has(Containers.Language | Containers.Index | Containers.Id | Containers.Type)
        )
            Map(entry, graph, found);
        else if (
            term.Has(Containers.List)
            && value.ValueKind != JsonValueKind.Null
            && (
                value.ValueKind != JsonValueKind.Object
                || scopes.Open(context, term, value, fromMap: false)["@list"] is null
            )
        )
            found.Add(List(context, term, value, new Place(graph)));
        else
            Values(
                context,
                term,
                value,
                new Place(graph) { WrapsInGraph = !term.Has(Containers.Id | Containers.Index) },
                found
            );
        foreach (var other in found)
            document.Add(reverse ? Subject(other, value) : node, predicate, reverse ? node : other, graph);
    }

    private void Map(JsonLdObject.Entry entry, int graph, List<int> found)
    {
        var (_, term, context, map) = entry;
        foreach (var member in map.EnumerateObject())
        {
            var key = member.Name;
            var value = member.Value;
            var start = found.Count;
            var expanded = context.Expand(key, vocabulary: true, relative: true);
            var keyed = expanded != "@none";
            if (term.Has(Containers.Language))
            {
                found.AddRange(
                    JsonInput
                        .Items(value)
                        .Where(item => input.StringOrNull(item, "A value in a language map") is not null)
                        .Select(item => document.Terms.Intern(literals.Of(item, null, keyed ? key : null)))
                );
                continue;
            }
            var inner = term.Has(Containers.Id | Containers.Type) ? context.Previous ?? context : context;
            inner = term.Has(Containers.Type) ? scopes.Within(inner, inner.TermOf(key), asType: true) : inner;
            int? id =
                keyed && term.Has(Containers.Id)
                    ? Reference(context.Expand(key, vocabulary: false, relative: true), value)
                    : null;
            Values(
                inner,
                term,
                value,
                new Place(graph)
                {
                    FromMap = true,
                    WrapsInGraph = true,
                    Id = id,
                },
                found
            );
            foreach (var node in found.Skip(start))
            {
                if (keyed && term.Has(Containers.Type))
                    document.Add(Subject(node, value), Rdf.Type, Reference(expanded, value), graph);
                else if (keyed && term.Index is { } index)
                    document.Add(
                        Subject(node, value),
                        Iri(context.Expand(index, vocabulary: true, relative: false), value),
                        Scalar(context, context.TermOf(index), JsonInput.Of(key)),
                        graph
                    );
            }
        }
    }

    private int Subject(int id, JsonElement at) =>
        id < 0 || !document.Terms.IsLiteral(id)
            ? id
            : throw input.Error(at, "A literal stands where a node is needed. Write it as {\"@id\": …}.");

    private int Reference(string? id, JsonElement at) =>
        id is not null && JsonLdContext.IsBlank(id) ? document.Blank(id) : Iri(id, at);

    // The standard drops a statement with a bad IRI in silence, and here that statement might be a denial.
    private int Iri(string? iri, JsonElement at) =>
        iri is not null && Iris.IsValid(iri)
            ? document.Terms.Intern(Term.Iri(iri))
            : throw input.Error(at, Iris.Complaint(iri ?? "null"));

    /// <summary>Where a value stands.</summary>
    private readonly record struct Place(int Graph)
    {
        public bool IsRoot { get; init; }

        /// <summary>No property leads here, so only nodes say anything.</summary>
        public bool IsFree { get; init; }

        public bool InList { get; init; }

        public bool FromMap { get; init; }

        public bool WrapsInGraph { get; init; }

        /// <summary>The key of an id map.</summary>
        public int? Id { get; init; }
    }
}
