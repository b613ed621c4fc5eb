using System.Reflection;
using System.Runtime.Loader;
using MetaReasons.Hosting;

namespace MetaReasons.Syntax.Formats.DotNetRdf;

/// <summary>
/// Makes the graphs of dotNetRDF, with any copy of version 3. It refuses terms that the library would take for one.
/// </summary>
internal sealed class GraphMaker(Assembly library)
{
    private readonly Dictionary<Term, object> nodes = [];
    private readonly Dictionary<object, Term> taken = [];
    private readonly Dictionary<(string, Type, Type?), ConstructorInfo> constructors = [];

    /// <summary>
    /// The copy that scripts see, so that its types are theirs. If they have loaded none, ours becomes that.
    /// </summary>
    public static Assembly SharedLibrary()
    {
        var loaded = AssemblyLoadContext.Default.Assemblies.FirstOrDefault(each => each.GetName().Name == "dotNetRdf");
        if (loaded is null)
            return Assembly.LoadFrom(Path.Combine(ModuleLoadContext.LibraryFolder, "dotNetRdf.dll"));
        return loaded.GetName().Version?.Major >= 3
            ? loaded
            : throw new MrException(
                ErrorId.MrUnsupported,
                $"This process has loaded dotNetRDF {loaded.GetName().Version}. Use version 3, or a new process."
            );
    }

    /// <returns>An IGraph.</returns>
    public object Make(
        Term? name,
        IEnumerable<(Term S, Term P, Term O)> statements,
        IEnumerable<KeyValuePair<string, string>> prefixes
    )
    {
        var graph = Type("Graph").GetConstructor([Type("IRefNode")])!.Invoke([name is null ? null : Node(name)]);
        var namespaces = Type("IGraph")
            .GetInterfaces()
            .Append(Type("IGraph"))
            .Select(each => each.GetProperty("NamespaceMap"))
            .OfType<PropertyInfo>()
            .First()
            .GetValue(graph);
        foreach (var (prefix, space) in prefixes)
        {
            if (Uri.TryCreate(space, UriKind.Absolute, out var uri))
                Type("INamespaceMapper").GetMethod("AddNamespace")!.Invoke(namespaces, [prefix, uri]);
        }

        var node = Type("INode");
        var triple = ConstructorInvoker.Create(Type("Triple").GetConstructor([node, node, node])!);
        var assert = MethodInvoker.Create(Type("Graph").GetMethod("Assert", [Type("Triple")])!);
        foreach (var (s, p, o) in statements)
        {
            if (assert.Invoke(graph, triple.Invoke(Node(s), Node(p), Node(o))) is not true)
                throw new MrException(
                    ErrorId.MrUnsupported,
                    $"dotNetRDF takes the statement '{s} {p} {o}' for another. Export the data as Turtle."
                );
        }
        return graph;
    }

    private object Node(Term term)
    {
        if (nodes.TryGetValue(term, out var known))
            return known;
        var node = term switch
        {
            { Kind: TermKind.Iri } => New("UriNode", UriOf(term.Value)),
            { Kind: TermKind.Blank } => New("BlankNode", term.Value["_:".Length..]),
            { Language: { } language } => New("LiteralNode", term.Value, language, false),
            _ => New("LiteralNode", term.Value, UriOf(term.Datatype!), false),
        };
        Claim(node, term);
        return nodes[term] = node;
    }

    private Uri UriOf(string iri)
    {
        if (!Uri.TryCreate(iri, UriKind.Absolute, out var uri))
            throw new MrException(
                ErrorId.MrUnsupported,
                $"dotNetRDF cannot hold the IRI <{iri}>. Export the data as Turtle."
            );
        Claim(uri.AbsoluteUri, Term.Iri(iri));
        return uri;
    }

    /// <summary>Two resources that were merged would share their statements, and so their permissions.</summary>
    private void Claim(object identity, Term term)
    {
        static string Show(Term each) =>
            each.Kind == TermKind.Literal ? $"\"{each}\"{(each.Language is { } tag ? "@" + tag : "")}" : $"<{each}>";
        if (!taken.TryAdd(identity, term) && !taken[identity].Equals(term))
            throw new MrException(
                ErrorId.MrUnsupported,
                $"dotNetRDF would take {Show(taken[identity])} and {Show(term)} for one. "
                    + "Correct one of them, or export the data as Turtle."
            );
    }

    private object New(string type, params object[] arguments)
    {
        var key = (type, arguments[0].GetType(), arguments.ElementAtOrDefault(1)?.GetType());
        if (!constructors.TryGetValue(key, out var constructor))
        {
            const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
            constructors[key] = constructor = Type(type)
                .GetConstructor(Any, Array.ConvertAll(arguments, each => each.GetType()))!;
        }
        return constructor.Invoke(arguments);
    }

    private Type Type(string name) => library.GetType("VDS.RDF." + name, throwOnError: true)!;
}
