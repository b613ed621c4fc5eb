using System.Text.Json;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.JsonLd;

/// <summary>
/// Parses JSON-LD 1.1. It expands the document and converts it to RDF in one walk, in which each JSON value gives the
/// terms that it stands for.
/// </summary>
internal sealed class JsonLdParser(JsonInput input, DocumentBuilder document, string? baseIri, ProgressMonitor monitor)
{
    private readonly JsonLdScopes scopes = new(input, document, baseIri, monitor);
    private readonly JsonLiterals literals = new(input);

    public void Parse()
    {
        if (input.Root.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array))
            throw input.Error(input.Root, "JSON-LD must be an object or an array.");
        var root = new Place(Vocabulary.None) { IsRoot = true, IsFree = true };
        Values(new JsonLdContext(baseIri), JsonLdTerm.Plain, input.Root, root, []);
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

    /// <summary>Reads a node, or a value, list or set object.</summary>
    private void Object(JsonLdObject item, JsonLdTerm term, Place place, List<int> found)
    {
        var kind = item.Entries.Find(entry => entry.Iri is "@value" or "@list" or "@set");
        if (kind is null)
        {
            // The standard drops an object that has only a language.
            if (item.Entries is [{ Iri: "@language" }])
                return;
            var isWrapped = term.Has(JsonLdContainers.Graph) && place.WrapsInGraph;
            found.Add(isWrapped ? Wrapped(item, term, place) : Node(item, place));
            return;
        }
        CheckEntries(item, kind);
        if (kind.Iri == "@set")
            Values(item.Context, term, kind.Value, place, found);
        else if (place.IsFree)
            return;
        else if (kind.Iri == "@list")
            found.Add(List(item.Context, term, kind.Value, place));
        else if (Literal(item, kind.Value) is { } literal)
            found.Add(document.Terms.Intern(literal));
    }

    /// <summary>Refuses the keys that may not stand beside @value, @list or @set.</summary>
    private void CheckEntries(JsonLdObject item, JsonLdObject.Entry kind)
    {
        foreach (var entry in item.Entries)
        {
            var describesValue = kind.Iri == "@value" && entry.Iri is "@type" or "@language" or "@direction";
            if (entry != kind && entry.Iri != "@index" && !describesValue)
                throw input.Error(
                    entry.Value,
                    $"An object with {kind.Iri} cannot also hold {entry.Iri}. Remove one of them."
                );
        }
    }

    private Term? Literal(JsonLdObject item, JsonElement value)
    {
        var datatype = item["@type"] is { } type ? ExpandType(item, type, "The @type of a value") : null;
        var language = item["@language"] is { } tag ? input.StringOrNull(tag, "@language") : null;
        if (value.ValueKind == JsonValueKind.Null && datatype != "@json")
            return null;
        if (language is not null && (datatype is not null || value.ValueKind != JsonValueKind.String))
            throw input.Error(value, "Only a string with no @type can have a @language. Remove one of them.");
        return literals.Of(value, datatype, language);
    }

    private string? ExpandType(JsonLdObject item, JsonElement type, string what) =>
        item.TypeContext.Expand(input.String(type, what), vocabulary: true, relative: true);

    private int Scalar(JsonLdContext context, JsonLdTerm term, JsonElement value)
    {
        if (value.ValueKind == JsonValueKind.String && term.Type is "@id" or "@vocab")
        {
            var id = context.Expand(value.GetString()!, vocabulary: term.Type == "@vocab", relative: true);
            return Reference(id, value);
        }
        var datatype = term.Type is "@id" or "@vocab" or "@none" ? null : term.Type;
        return document.Terms.Intern(literals.Of(value, datatype, term.Language ?? context.Language));
    }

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
        if (term.Has(JsonLdContainers.Id | JsonLdContainers.Index) && IsGraphObject(item))
            return Node(item, place);
        var name = place.Id ?? document.NewBlank();
        Node(item, new Place(name));
        return name;
    }

    private static bool IsGraphObject(JsonLdObject item) =>
        item["@graph"] is not null && item.Entries.TrueForAll(entry => entry.Iri is "@graph" or "@id" or "@index");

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
                        document.Add(node, Rdf.Type, Reference(ExpandType(item, type, "@type"), type), place.Graph);
                    break;
                case "@graph" or "@included":
                    // A root with nothing but @graph lists the nodes of the default graph.
                    var staysInGraph = entry.Iri == "@included" || (place.IsRoot && item.Entries.Count == 1);
                    var graph = staysInGraph ? place.Graph : node;
                    if (entry.Iri == "@included")
                        RequireNodes(entry, "The value of @included");
                    Values(entry.Context, JsonLdTerm.Plain, entry.Value, new Place(graph) { IsFree = true }, []);
                    break;
                case "@reverse":
                    input.Members(entry.Value, "@reverse");
                    var reverseMap = scopes.Open(entry.Context, JsonLdTerm.Plain, entry.Value, fromMap: false);
                    foreach (var reversed in reverseMap.Entries)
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
        const JsonLdContainers Maps =
            JsonLdContainers.Language | JsonLdContainers.Index | JsonLdContainers.Id | JsonLdContainers.Type;
        if (reverse && !term.Has(Maps) && term.Type is not ("@id" or "@vocab"))
            RequireNodes(entry, "The value of a reverse property");
        var wrapsInGraph = !term.Has(JsonLdContainers.Id | JsonLdContainers.Index);
        if (term.Type == "@json")
            found.Add(document.Terms.Intern(literals.Of(value, term.Type, null)));
        else if (value.ValueKind == JsonValueKind.Object && term.Has(Maps))
            Map(entry, graph, found);
        else if (IsImplicitList(entry))
            found.Add(List(context, term, value, new Place(graph)));
        else
            Values(context, term, value, new Place(graph) { WrapsInGraph = wrapsInGraph }, found);
        foreach (var other in found)
        {
            if (reverse)
                document.Add(Subject(other, value), predicate, node, graph);
            else
                document.Add(node, predicate, other, graph);
        }
    }

    private void RequireNodes(JsonLdObject.Entry entry, string what)
    {
        foreach (
            var item in JsonInput
                .Items(entry.Value)
                .Where(item => item.ValueKind is not (JsonValueKind.Null or JsonValueKind.Array))
        )
        {
            if (
                item.ValueKind != JsonValueKind.Object
                || scopes
                    .Open(entry.Context, entry.Term, item, fromMap: false)
                    .Entries.Exists(each => each.Iri is "@value" or "@list")
            )
                throw input.Error(item, $"{what} must be a node, not a literal or a list. Write it as {{\"@id\": …}}.");
        }
    }

    /// <summary>True if the property has a list container, and its value is not already written as a @list.</summary>
    private bool IsImplicitList(JsonLdObject.Entry entry)
    {
        var (_, term, context, value) = entry;
        if (!term.Has(JsonLdContainers.List) || value.ValueKind == JsonValueKind.Null)
            return false;
        return value.ValueKind != JsonValueKind.Object
            || scopes.Open(context, term, value, fromMap: false)["@list"] is null;
    }

    /// <summary>Reads a language, index, id or type map, whose keys say something about their values.</summary>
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
            if (term.Has(JsonLdContainers.Language))
            {
                foreach (var item in JsonInput.Items(value))
                {
                    if (input.StringOrNull(item, "A value in a language map") is not null)
                        found.Add(document.Terms.Intern(literals.Of(item, null, keyed ? key : null)));
                }
                continue;
            }
            var inner = term.Has(JsonLdContainers.Id | JsonLdContainers.Type) ? context.Previous ?? context : context;
            if (term.Has(JsonLdContainers.Type))
                inner = scopes.Within(inner, inner.TermOf(key), asType: true);
            int? id = null;
            if (keyed && term.Has(JsonLdContainers.Id))
                id = Reference(context.Expand(key, vocabulary: false, relative: true), value);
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
                if (keyed && term.Has(JsonLdContainers.Type))
                    document.Add(Subject(node, value), Rdf.Type, Reference(expanded, value), graph);
                else if (keyed && term.Index is { } index)
                {
                    var subject = Subject(node, value);
                    var property = Iri(context.Expand(index, vocabulary: true, relative: false), value);
                    document.Add(subject, property, Scalar(context, context.TermOf(index), JsonInput.Of(key)), graph);
                }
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
            : throw input.Error(at, Iris.DescribeInvalid(iri ?? "null"));

    /// <summary>Where a value stands.</summary>
    private readonly record struct Place(int Graph)
    {
        public bool IsRoot { get; init; }

        /// <summary>True if no property leads here. Values and lists are then dropped, and only nodes count.</summary>
        public bool IsFree { get; init; }

        public bool InList { get; init; }

        public bool FromMap { get; init; }

        public bool WrapsInGraph { get; init; }

        /// <summary>The key of an id map.</summary>
        public int? Id { get; init; }
    }
}
