using System.Security.Cryptography;
using System.Text;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Provenance;

/// <summary>
/// Atoms in the OWL pattern of Vacura and Svátek, section 2.3. IRIs are hashes of contents, so they are the same in
/// every export.
/// </summary>
internal sealed class ProvenanceGraph(UserView view, TermSource terms)
{
    private const string Namespace = AtomVocabulary.Namespace;

    private readonly KcsGraph graph = new(terms);
    private readonly Dictionary<string, int> types = [];

    public Graph Of(IEnumerable<ProvenanceAtom> atoms)
    {
        Declare();
        foreach (var atom in atoms)
        {
            view.Monitor.ThrowIfCancelled();
            var type = new ProvenanceTypes(view.Catalog).NamedForReading(atom.Type);
            var values = atom.Terms.Select(each => $"{each.Name}={Text(each.Value)}").Order(StringComparer.Ordinal);
            var node = graph.Node(Namespace + "ProvenanceAtom", "atom", Hash([type.Name, .. values]));
            if (!types.TryGetValue(type.Name, out var typeNode))
                types[type.Name] = typeNode = Type(type);
            graph.Link(node, Namespace + "prov-type", typeNode);
            foreach (var (name, value) in atom.Terms)
                graph.Link(node, Property(type, ProvenanceTypes.Attribute(type, name)), terms.Intern(value));
            var dataset = view.Catalog.Datasets.Get(atom.Dataset).Iri;
            if (atom.Box is null)
                graph.Link(node, AtomVocabulary.ForDataset, graph.Name(dataset));
            else
                graph.Link(node, Namespace + "prov-for", Axiom(atom, dataset));
        }
        return graph.Build();
    }

    private static string Hash(IEnumerable<string> parts)
    {
        var text = string.Concat(parts.Select(part => $"{part.Length}:{part}"));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);
    }

    private static string Property(ProvenanceTypeEntry type, string attribute) =>
        AtomVocabulary.Property(type.Name, attribute);

    private static string Text(Term term) => $"{term.Kind} {term.Datatype} {term.Language} {term.Value}";

    private void Declare()
    {
        foreach (var name in (string[])["OntologyAxiom", "ProvenanceAtom", "ProvenanceType", "ProvenanceAttribute"])
            graph.Typed(graph.Name(Namespace + name), Owl.Namespace + "Class");
        foreach (var box in Enum.GetNames<AxiomBox>())
            graph.Link(
                graph.Typed(graph.Name($"{Namespace}{box}Axiom"), Owl.Namespace + "Class"),
                Rdfs.Namespace + "subClassOf",
                graph.Name(Namespace + "OntologyAxiom")
            );
        Relation("AxiomURI", "DatatypeProperty", "OntologyAxiom", Xsd.Namespace + "anyURI");
        Relation("prov-for", "ObjectProperty", "ProvenanceAtom", Namespace + "OntologyAxiom");
        Relation("prov-for-dataset", "ObjectProperty", "ProvenanceAtom", Owl.Namespace + "Thing");
        Relation("prov-type", "ObjectProperty", "ProvenanceAtom", Namespace + "ProvenanceType");
        Relation("prov-attr", "ObjectProperty", "ProvenanceType", Namespace + "ProvenanceAttribute");
    }

    private void Relation(string name, string kind, string domain, string range)
    {
        var property = graph.Typed(graph.Name(Namespace + name), Owl.Namespace + kind);
        graph.Link(property, Rdfs.Namespace + "domain", graph.Name(Namespace + domain));
        graph.Link(property, Rdfs.Namespace + "range", graph.Name(range));
    }

    private int Type(ProvenanceTypeEntry type)
    {
        var node = graph.Node(Namespace + "ProvenanceType", "provenance-type", type.Name);
        graph.Value(node, Rdfs.Namespace + "label", type.Name);
        foreach (var name in type.Attributes)
        {
            var attribute = graph.Typed(graph.Name(Property(type, name)), Namespace + "ProvenanceAttribute");
            graph.Value(attribute, Rdfs.Namespace + "label", name);
            graph.Link(node, Namespace + "prov-attr", attribute);
        }
        return node;
    }

    /// <summary>
    /// The individual that reifies an axiom. What the axiom's own URI stands for is said in RDF's reification.
    /// </summary>
    private int Axiom(ProvenanceAtom atom, string dataset)
    {
        Term[] parts = atom.Statement is { } main ? [main.Subject, main.Predicate, main.Object] : [];
        var hash = Hash([dataset, .. parts.Select(Text).DefaultIfEmpty(atom.Target)]);
        var node = graph.Node($"{Namespace}{atom.Box}Axiom", "reification", hash);
        var uri = $"urn:metareasons:axiom:{hash}";
        graph.Link(node, Namespace + "AxiomURI", terms.Intern(Term.Literal(uri, Xsd.Namespace + "anyURI")));
        graph.Value(node, Rdfs.Namespace + "label", atom.Target);
        if (parts is [var s, var p, var o])
            graph.Reify(graph.Name(uri), new Triple(terms.Intern(s), terms.Intern(p), terms.Intern(o)), dataset);
        return node;
    }
}
