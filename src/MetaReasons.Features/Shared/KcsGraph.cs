using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Features.Shared;

/// <summary>Builds a graph in the vocabulary of the knowledge control system of Kiryakov, Simov and Ognyanov.</summary>
internal sealed class KcsGraph(TermSource terms)
{
    public const string Namespace = BuiltInNames.KcsNamespace;

    private readonly GraphBuilder builder = new();
    private readonly Dictionary<string, int> names = [];

    /// <summary>A name with a colon is a full IRI; any other is in the vocabulary.</summary>
    public int Name(string name) =>
        names.TryGetValue(name, out var id)
            ? id
            : names[name] = terms.Intern(Term.Iri(name.Contains(':') ? name : Namespace + name));

    /// <summary>A resource of a class, with an IRI such as urn:metareasons:update:7.</summary>
    public int Node(string type, string kind, object key) =>
        Typed(terms.Intern(Term.Iri($"urn:metareasons:{kind}:{Uri.EscapeDataString($"{key}")}")), type);

    public int Typed(int resource, string type)
    {
        builder.Add(resource, Rdf.Type, Name(type));
        return resource;
    }

    /// <summary>Says which statement a resource is about.</summary>
    public int Reify(int resource, Triple statement, string dataset)
    {
        builder.Add(resource, Rdf.Subject, statement.S);
        builder.Add(resource, Rdf.Predicate, statement.P);
        builder.Add(resource, Rdf.Object, statement.O);
        Link(resource, MetaTerms.Core + "dataset", Name(dataset));
        return resource;
    }

    public void Link(int subject, string property, int value) => builder.Add(subject, Name(property), value);

    public void Add(Triple triple) => builder.Add(triple);

    /// <summary>Adds nothing for null.</summary>
    public void Value(int subject, string property, object? value)
    {
        if (value is not null)
            Link(subject, property, terms.Intern(LiteralValues.FromClr(value)));
    }

    public Graph Build() => builder.Build();
}
