using System.Diagnostics;
using System.Globalization;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Ontology;

/// <summary>The W3C mapping of OWL 2 axioms to RDF.</summary>
internal sealed class RdfMapping
{
    private readonly List<(Term S, Term P, Term O)> triples = [];
    private readonly string stem;
    private int blanks;

    private RdfMapping(string stem) => this.stem = stem;

    /// <param name="stem">Starts every blank label. The same axiom and stem give the same triples.</param>
    public static IReadOnlyList<(Term S, Term P, Term O)> Of(OwlAxiom axiom, string stem)
    {
        var mapping = new RdfMapping(stem);
        mapping.Map(axiom);
        return mapping.triples;
    }

    /// <summary>The node of a class expression or a data range, and the statements that describe it.</summary>
    public static (Term Node, IReadOnlyList<(Term S, Term P, Term O)> Statements) Of(Concept concept, string stem)
    {
        var mapping = new RdfMapping(stem);
        return (mapping.Node(concept), mapping.triples);
    }

    private void Map(OwlAxiom axiom) =>
        _ = axiom switch
        {
            OwlAxiom.Declaration(var kind, var iri) => Add(Term.Iri(iri), Rdf.Type, Iri(DeclaringClasses.Of(kind))),
            OwlAxiom.SubClassOf(var sub, var super) => Add(Node(sub), Rdfs.SubClassOf, Node(super)),
            OwlAxiom.EquivalentClasses(var members) => Link([.. members.Select(Node)], Owl.EquivalentClass),
            OwlAxiom.DisjointClasses(var members) => Distinct(
                [.. members.Select(Node)],
                Owl.DisjointWith,
                Owl.AllDisjointClasses
            ),
            OwlAxiom.DisjointUnion(var whole, var members) => Add(
                Node(whole),
                Owl.DisjointUnionOf,
                List(members.Select(Node))
            ),
            OwlAxiom.HasKey(var type, var key) => Add(Node(type), Owl.HasKey, List(key.Select(Node))),
            OwlAxiom.SubPropertyOf([var sub], var super) => Add(Node(sub), Rdfs.SubPropertyOf, Node(super)),
            OwlAxiom.SubPropertyOf(var chain, var super) => Add(
                Node(super),
                Owl.PropertyChainAxiom,
                List(chain.Select(Node))
            ),
            OwlAxiom.EquivalentProperties(var members) => Link([.. members.Select(Node)], Owl.EquivalentProperty),
            OwlAxiom.DisjointProperties(var members) => Distinct(
                [.. members.Select(Node)],
                Owl.PropertyDisjointWith,
                Owl.AllDisjointProperties
            ),
            OwlAxiom.InverseOf(var property, var inverse) => Add(Node(property), Owl.InverseOf, Node(inverse)),
            OwlAxiom.Domain(var property, var type) => Add(Node(property), Rdfs.Domain, Node(type)),
            OwlAxiom.Range(var property, var type) => Add(Node(property), Rdfs.Range, Node(type)),
            OwlAxiom.Characteristics(var property, var kinds) => kinds.Aggregate(Node(property), (node, kind) =>
                Add(node, Rdf.Type, Iri(DeclaringClasses.Of(kind)))
            ),
            OwlAxiom.Instance(var individual, var type) => Add(individual, Rdf.Type, Node(type)),
            OwlAxiom.Fact(var subject, var property, var target, IsNegative: true) => NewNode(
                Owl.NegativePropertyAssertion,
                (Owl.SourceIndividual, subject),
                (Owl.AssertionProperty, Node(property)),
                (target.Kind == TermKind.Literal ? Owl.TargetValue : Owl.TargetIndividual, target)
            ),
            OwlAxiom.Fact(var subject, var (iri, isInverse), var target, _) => isInverse
                ? Add(target, Term.Iri(iri), subject)
                : Add(subject, Term.Iri(iri), target),
            OwlAxiom.SameIndividual(var members) => Link([.. members], Owl.SameAs),
            OwlAxiom.DifferentIndividuals(var members) => Distinct([.. members], Owl.DifferentFrom, Owl.AllDifferent),
            _ => throw new UnreachableException(),
        };

    private Term Node(Concept concept)
    {
        var kind = concept.IsData ? Rdfs.Datatype : Owl.Class;
        return concept switch
        {
            Concept.Named(var iri) => Term.Iri(iri),
            Concept.Faceted(var datatype, []) => Term.Iri(datatype),
            Concept.Faceted(var datatype, var facets) => NewNode(
                kind,
                (Owl.OnDatatype, Term.Iri(datatype)),
                (
                    Owl.WithRestrictions,
                    List(
                        facets.Select(facet =>
                            Add(
                                Blank(),
                                Term.Iri(Facet.Iris.GetValueOrDefault(facet.Symbol, facet.Symbol)),
                                facet.Limit
                            )
                        )
                    )
                )
            ),
            Concept.And(var parts) => NewNode(kind, (Owl.IntersectionOf, List(parts.Select(Node)))),
            Concept.Or(var parts) => NewNode(kind, (Owl.UnionOf, List(parts.Select(Node)))),
            Concept.Not(var operand) => NewNode(
                kind,
                (concept.IsData ? Owl.DatatypeComplementOf : Owl.ComplementOf, Node(operand))
            ),
            Concept.OneOf(var members) => NewNode(kind, (Owl.OneOf, List(members))),
            Concept.Some(var property, var filler) => Restriction(property, Owl.SomeValuesFrom, Node(filler)),
            Concept.Only(var property, var filler) => Restriction(property, Owl.AllValuesFrom, Node(filler)),
            Concept.Value(var property, var target) => Restriction(property, Owl.HasValue, target),
            Concept.Self(var property) => Restriction(
                property,
                Owl.HasSelf,
                Term.Literal("true", Xsd.Namespace + "boolean")
            ),
            Concept.Cardinality cardinality => Cardinality(cardinality),
            _ => throw new UnreachableException(),
        };
    }

    private Term Cardinality(Concept.Cardinality cardinality)
    {
        var count = Term.Literal(
            cardinality.Count.ToString(CultureInfo.InvariantCulture),
            Xsd.Namespace + "nonNegativeInteger"
        );
        var (plain, qualified) = cardinality.Bound switch
        {
            Bound.Min => (Owl.MinCardinality, Owl.MinQualifiedCardinality),
            Bound.Max => (Owl.MaxCardinality, Owl.MaxQualifiedCardinality),
            _ => (Owl.Cardinality, Owl.QualifiedCardinality),
        };
        if (cardinality.Filler is not { } filler)
            return Restriction(cardinality.Property, plain, count);
        var restriction = Restriction(cardinality.Property, qualified, count);
        return Add(restriction, filler.IsData ? Owl.OnDataRange : Owl.OnClass, Node(filler));
    }

    private Term Node(PropertyExpression property) =>
        property.IsInverse ? Add(Blank(), Owl.InverseOf, Term.Iri(property.Iri)) : Term.Iri(property.Iri);

    private Term Restriction(PropertyExpression property, int predicate, Term value) =>
        NewNode(Owl.Restriction, (Owl.OnProperty, Node(property)), (predicate, value));

    /// <summary>Joins each node to the next with the predicate.</summary>
    private Term Link(Term[] nodes, int predicate)
    {
        for (var i = 1; i < nodes.Length; i++)
            Add(nodes[i - 1], predicate, nodes[i]);
        return nodes[^1];
    }

    /// <summary>
    /// Writes two nodes as one statement with a predicate, and more as the members of a node of a class.
    /// </summary>
    private Term Distinct(Term[] nodes, int ofTwo, int ofMany) =>
        nodes.Length == 2 ? Link(nodes, ofTwo) : NewNode(ofMany, (Owl.Members, List(nodes)));

    private Term List(IEnumerable<Term> members) =>
        members.Reverse().Aggregate(Iri(Rdf.Nil), (rest, first) => Add(Add(Blank(), Rdf.First, first), Rdf.Rest, rest));

    private Term NewNode(int type, params (int Predicate, Term Value)[] parts) =>
        parts.Aggregate(Add(Blank(), Rdf.Type, Iri(type)), (node, part) => Add(node, part.Predicate, part.Value));

    private Term Blank() => Term.Blank(stem + (blanks++).ToString(CultureInfo.InvariantCulture));

    private Term Add(Term subject, int predicate, Term value) => Add(subject, Iri(predicate), value);

    /// <summary>Adds a statement, and returns its subject so that calls can be nested.</summary>
    private Term Add(Term subject, Term predicate, Term value)
    {
        triples.Add((subject, predicate, value));
        return subject;
    }

    private static Term Iri(int builtIn) => Term.Iri(Vocabulary.IriOf(builtIn));
}
