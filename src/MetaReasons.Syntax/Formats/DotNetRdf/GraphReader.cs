using System.Reflection;
using MetaReasons.Engine;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Formats.Documents;
using MetaReasons.Syntax.Formats.Lexical;

namespace MetaReasons.Syntax.Formats.DotNetRdf;

/// <summary>
/// Reads the graphs and stores of dotNetRDF. It goes by the names of their interfaces, since the caller's copy of the
/// library need not be ours.
/// </summary>
/// <param name="masks">Those that stand in for IRIs, texts and language tags, if any do.</param>
internal sealed class GraphReader(DocumentBuilder document, Masks? masks = null)
{
    private readonly Dictionary<(Type, string), PropertyInfo?> properties = [];

    public static bool IsGraph(object value) => value.GetType().GetInterface("VDS.RDF.IGraph") is not null;

    public static bool IsStore(object value) => value.GetType().GetInterface("VDS.RDF.ITripleStore") is not null;

    /// <param name="keepsName">False to read a single graph as the default graph, whatever its name.</param>
    public static RdfDocument Read(object graphOrStore, bool keepsName, ProgressMonitor monitor)
    {
        var document = new DocumentBuilder();
        var reader = new GraphReader(document);
        var isStore = IsStore(graphOrStore);
        var graphs = isStore ? reader.Items(graphOrStore, "Graphs") : [graphOrStore];
        foreach (var graph in graphs)
        {
            var name = isStore || keepsName ? reader.Get(graph, "Name") : null;
            foreach (var triple in reader.Items(graph, "Triples"))
            {
                monitor.ThrowIfCancelled();
                reader.Add(triple, name);
            }
        }
        return document.Build(monitor);
    }

    /// <param name="graphName">Null for the default graph.</param>
    public void Add(object triple, object? graphName)
    {
        var (subject, predicate) = (TermOf(Get(triple, "Subject")!), TermOf(Get(triple, "Predicate")!));
        if (subject.Kind == TermKind.Literal || predicate.Kind != TermKind.Iri)
            throw new MrException(
                ErrorId.MrUnsupported,
                $"RDF allows no statement with the subject '{subject}' and the predicate '{predicate}'. Remove it."
            );
        var graph = graphName is null ? Vocabulary.None : document.Id(TermOf(graphName));
        document.Add(document.Id(subject), document.Id(predicate), document.Id(TermOf(Get(triple, "Object")!)), graph);
    }

    private Term TermOf(object node) =>
        $"{Get(node, "NodeType")}" switch
        {
            "Uri" => Term.Iri(Text((Uri)Get(node, "Uri")!)),
            "Blank" => Term.Blank((string)Get(node, "InternalID")!),
            "Literal" => Literal(node),
            "Triple" => throw new MrException(
                ErrorId.MrUnsupported,
                "The graph has a triple term of RDF 1.2 (RDF-star), which is not read. Use reification."
            ),
            var other => throw new MrException(
                ErrorId.MrUnsupported,
                $"The graph has a node of the kind {other}, which is no RDF. Remove it."
            ),
        };

    private Term Literal(object node)
    {
        var text = (string)Get(node, "Value")!;
        text = masks?.Hidden(text) ?? text;
        if (Get(node, "Language") is not string { Length: > 0 } language)
            return Term.Literal(text, Get(node, "DataType") is Uri datatype ? Text(datatype) : Term.XsdString);
        language = masks?.Hidden(language) ?? language;
        return RdfNameChars.IsLanguage(language)
            ? Term.Text(text, language)
            : throw Errors.Invalid($"'{language}' is not a language tag. Write one such as en-GB.");
    }

    /// <summary>
    /// The IRI as it was given, where that is valid. <see cref="Uri"/> rewrites every other form of it.
    /// </summary>
    private string Text(Uri uri)
    {
        if (masks?.Hidden(uri.OriginalString) is { } hidden)
            return hidden;
        var iri = Iris.IsValid(uri.OriginalString) || !uri.IsAbsoluteUri ? uri.OriginalString : uri.AbsoluteUri;
        return Iris.IsValid(iri) ? iri : throw Errors.Invalid(Iris.DescribeInvalid(iri));
    }

    /// <summary>The library's untyped enumerator of triples gives none, so this takes the typed one.</summary>
    private IEnumerable<object> Items(object owner, string name) => (IEnumerable<object>)Get(owner, name)!;

    private object? Get(object owner, string name)
    {
        var type = owner.GetType();
        if (!properties.TryGetValue((type, name), out var property))
        {
            var candidates = type.GetInterfaces().Append(type).SelectMany(each => each.GetProperties());
            properties[(type, name)] = property = candidates.FirstOrDefault(each => each.Name == name);
        }
        return property is null
            ? throw new MrException(
                ErrorId.MrUnsupported,
                $"This {type.Name} has no {name}. Use version 3 of dotNetRDF."
            )
            : property.GetValue(owner);
    }
}
