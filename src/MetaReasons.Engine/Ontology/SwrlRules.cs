using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>Tells SWRL rules from the rest of a graph.</summary>
internal sealed class SwrlRules(StatementSet graph, TermSource terms)
{
    private readonly HashSet<int> vocabulary = Swrl.Ids(terms);

    /// <summary>The nodes that are rules.</summary>
    public HashSet<int> Nodes =>
        field ??= Swrl.Find(terms, "Imp") is var rule and not Vocabulary.None
            ? [.. graph.Match(Vocabulary.None, Rdf.Type, rule).Select(triple => triple.S)]
            : [];

    /// <summary>True if the statement is a part of a rule, a note on one, or about SWRL's own terms.</summary>
    public bool Includes(Triple triple) =>
        vocabulary.Count > 0
        && (
            vocabulary.Contains(triple.S)
            || vocabulary.Contains(triple.P)
            || vocabulary.Contains(triple.O)
            || Nodes.Contains(triple.S)
        );

    public IEnumerable<SetAside> SetAside() =>
        from rule in Nodes
        let body = Predicates(rule, "body")
        let head = Predicates(rule, "head")
        let concluded = head.SelectMany(each => new Mentions(new OwlAxiom.SubClassOf(each, each)).Names).Distinct()
        let standIn = new OwlAxiom.SubClassOf(
            new Concept.And([Concept.Thing, .. body]),
            new Concept.And([Concept.Nothing, .. head])
        )
        select new SetAside(
            $"a SWRL rule that concludes {string.Join(", ", concluded.DefaultIfEmpty("no class or property"))}",
            standIn
        )
        {
            AddsOnlyFacts = head.Count > 0,
            IsRule = true,
        };

    /// <summary>The named classes of a rule's body or head, and its properties as "some".</summary>
    private List<Concept> Predicates(int rule, string part)
    {
        IEnumerable<int> Values(int node, int property) =>
            property == Vocabulary.None ? [] : graph.Match(node, property, Vocabulary.None).Select(triple => triple.O);
        IEnumerable<string> Names(int atom, string property) =>
            Values(atom, Swrl.Find(terms, property)).Where(terms.IsIri).Select(id => terms.Decode(id).Value);

        List<int> cells = [.. Values(rule, Swrl.Find(terms, part))];
        HashSet<int> seen = [.. cells];
        for (var i = 0; i < cells.Count; i++)
            cells.AddRange(Values(cells[i], Rdf.Rest).Where(seen.Add));
        var atoms = cells.SelectMany(cell => Values(cell, Rdf.First)).ToList();
        return
        [
            .. atoms.SelectMany(atom => Names(atom, "classPredicate")).Select(iri => new Concept.Named(iri)),
            .. atoms
                .SelectMany(atom => Names(atom, "propertyPredicate"))
                .Select(iri => new Concept.Some(new(iri), Concept.Thing)),
        ];
    }
}
