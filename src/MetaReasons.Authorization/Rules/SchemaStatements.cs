using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// The statements of a dataset that declare, define or annotate classes and properties, as opposed to facts about
/// individuals.
/// </summary>
internal sealed class SchemaStatements
{
    /// <summary>Predicates whose subject is a class or a property.</summary>
    public static readonly int[] Defining =
    [
        Rdfs.SubClassOf,
        Rdfs.SubPropertyOf,
        Rdfs.Domain,
        Rdfs.Range,
        Owl.EquivalentClass,
        Owl.EquivalentProperty,
        Owl.DisjointWith,
        Owl.PropertyDisjointWith,
        Owl.DisjointUnionOf,
        Owl.InverseOf,
        Owl.PropertyChainAxiom,
        Owl.HasKey,
        Owl.IntersectionOf,
        Owl.UnionOf,
        Owl.ComplementOf,
        Owl.OneOf,
        Owl.DatatypeComplementOf,
        Owl.OnProperty,
        Owl.OnProperties,
        Owl.OnClass,
        Owl.OnDataRange,
        Owl.OnDatatype,
        Owl.WithRestrictions,
        Owl.SomeValuesFrom,
        Owl.AllValuesFrom,
        Owl.HasValue,
        Owl.HasSelf,
        Owl.Cardinality,
        Owl.MinCardinality,
        Owl.MaxCardinality,
        Owl.QualifiedCardinality,
        Owl.MinQualifiedCardinality,
        Owl.MaxQualifiedCardinality,
    ];

    /// <summary>Classes whose instances are classes, properties or axioms about them.</summary>
    public static readonly int[] Declaring =
    [
        Rdfs.Class,
        Rdfs.Datatype,
        Rdf.Property,
        Owl.Class,
        Owl.Restriction,
        Owl.DataRange,
        Owl.DeprecatedClass,
        Owl.ObjectProperty,
        Owl.DatatypeProperty,
        Owl.AnnotationProperty,
        Owl.OntologyProperty,
        Owl.DeprecatedProperty,
        Owl.FunctionalProperty,
        Owl.InverseFunctionalProperty,
        Owl.ReflexiveProperty,
        Owl.IrreflexiveProperty,
        Owl.SymmetricProperty,
        Owl.AsymmetricProperty,
        Owl.TransitiveProperty,
        Owl.AllDisjointClasses,
        Owl.AllDisjointProperties,
    ];

    /// <summary>Ontologies annotate with these, and seldom declare them.</summary>
    private static readonly string[] CustomaryAnnotations =
    [
        .. "prefLabel altLabel hiddenLabel definition note scopeNote example editorialNote historyNote changeNote"
            .Split(' ')
            .Select(name => "http://www.w3.org/2004/02/skos/core#" + name),
        .. from space in (string[])["http://purl.org/dc/elements/1.1/", "http://purl.org/dc/terms/"]
        from name in (string[])["title", "description"]
        select space + name,
    ];

    private readonly Closure closure;
    private readonly HashSet<int> defining;
    private readonly HashSet<int> declaring;
    private readonly HashSet<int> typing;
    private readonly HashSet<int> annotating;
    private readonly HashSet<int> schemaTerms;
    private readonly HashSet<int> axiomNodes;

    public SchemaStatements(Closure closure, TermSource terms)
    {
        this.closure = closure;
        defining = WithAliases(Defining);
        declaring = WithAliases(Declaring);
        typing = WithAliases([Rdf.Type]);
        annotating = WithAliases([
            .. Vocabulary.AnnotationProperties,
            .. CustomaryAnnotations.Select(iri => terms.Find(Term.Iri(iri))).Where(id => id != Vocabulary.None),
            .. Instances(Owl.AnnotationProperty),
        ]);
        int[] linking =
        [
            Rdfs.SubClassOf,
            Rdfs.SubPropertyOf,
            Owl.EquivalentClass,
            Owl.EquivalentProperty,
            Owl.DisjointWith,
            Owl.InverseOf,
            Rdfs.Domain,
            Rdfs.Range,
        ];
        schemaTerms =
        [
            .. Declaring.SelectMany(Instances),
            .. Defining.SelectMany(With).Select(triple => triple.S),
            .. linking.SelectMany(With).Select(triple => triple.O),
        ];
        axiomNodes = [.. Instances(Owl.AllDisjointClasses), .. Instances(Owl.AllDisjointProperties)];
        axiomNodes.UnionWith([
            .. With(Owl.AnnotatedProperty).Select(triple => triple.S).Distinct().Where(AnnotatesSchema),
        ]);
    }

    /// <summary>Every predicate that a schema statement can have.</summary>
    public IEnumerable<int> Predicates =>
        [
            .. defining,
            .. typing,
            .. annotating,
            Owl.Members,
            Owl.AnnotatedSource,
            Owl.AnnotatedProperty,
            Owl.AnnotatedTarget,
        ];

    /// <summary>Equal for two that take the same statements for schema.</summary>
    public object Meaning =>
        Items.Of<ItemSet<int>>([
            new(defining),
            new(declaring),
            new(typing),
            new(annotating),
            new(schemaTerms),
            new(axiomNodes),
        ]);

    /// <summary>
    /// Leaves out the class memberships of individuals, which are most of a large graph, without testing each.
    /// </summary>
    public Graph Candidates(Graph graph) =>
        Graph.Of(graph.Predicates, p =>
            p == Rdf.Type && !defining.Contains(p) && !annotating.Contains(p)
                ? graph[p].Mentioning([.. declaring, Owl.Axiom])
                : graph[p]
        );

    public bool Contains(Triple triple) =>
        defining.Contains(triple.P)
        || (declaring.Contains(triple.O) && typing.Contains(triple.P))
        || (annotating.Contains(triple.P) && (schemaTerms.Contains(triple.S) || axiomNodes.Contains(triple.S)))
        || (axiomNodes.Contains(triple.S) && IsAxiomStructure(triple));

    private static bool IsAxiomStructure(Triple triple) =>
        triple.P is Owl.Members or Owl.AnnotatedSource or Owl.AnnotatedProperty or Owl.AnnotatedTarget
        || triple is { P: Rdf.Type, O: Owl.Axiom };

    /// <summary>True if an owl:Axiom node is about schema statements only.</summary>
    private bool AnnotatesSchema(int node)
    {
        IEnumerable<int> Values(int p) => closure.Statements.Match(node, p, Vocabulary.None).Select(triple => triple.O);
        List<Triple> annotated =
        [
            .. from s in Values(Owl.AnnotatedSource)
            from p in Values(Owl.AnnotatedProperty)
            from o in Values(Owl.AnnotatedTarget)
            select new Triple(s, p, o),
        ];
        return annotated.Count > 0 && annotated.TrueForAll(Contains);
    }

    private IEnumerable<Triple> With(int p) => closure.Statements.Match(Vocabulary.None, p, Vocabulary.None);

    private IEnumerable<int> Instances(int type) =>
        closure.Statements.Match(Vocabulary.None, Rdf.Type, type).Select(triple => triple.S);

    private HashSet<int> WithAliases(int[] ids) =>
        [.. ids.SelectMany(id => (int[])[id, .. closure.Equality.Aliases(id)])];
}
