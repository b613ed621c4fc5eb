using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Provenance;

/// <summary>
/// Reads the OWL 2 axiom annotations among some statements as atoms. They stay statements, so they are readable,
/// versioned and removed as any others.
/// </summary>
internal sealed class AxiomAnnotations(DatasetEntry dataset, Graph statements, TermSource terms)
{
    private const string DublinCoreTerms = "http://purl.org/dc/terms/";

    /// <summary>Stands for no user: who asserted an annotation is told by its statements.</summary>
    private const int NoUser = -1;

    /// <summary>The axioms that are a node of their own, which carries their annotations.</summary>
    private static readonly int[] NodeAxioms =
    [
        Owl.AllDisjointClasses,
        Owl.AllDisjointProperties,
        Owl.AllDifferent,
        Owl.NegativePropertyAssertion,
    ];

    private ExpressionIds Shapes => field ??= new ExpressionIds(statements, terms, []);

    public IEnumerable<ProvenanceEntry> Atoms()
    {
        var reified = Typed(Owl.Axiom)
            .SelectMany(typing => Annotated(typing.S), (typing, axiom) => (Node: typing.S, axiom));
        var own = NodeAxioms.SelectMany(Typed).Select(typing => (Node: typing.S, axiom: typing));
        return from each in reified.Concat(own)
            from values in ValuesOn(each.Node).GroupBy(value => value.Type, value => value.Value)
            select new ProvenanceEntry(
                Place.Of(dataset, each.axiom),
                NoUser,
                values.Key,
                [.. values],
                Axiom: null,
                Others: []
            )
            {
                Id = int.MaxValue,
                Name = "",
            };
    }

    private IEnumerable<Triple> Typed(int type) => statements.Match(Vocabulary.None, Rdf.Type, type);

    /// <summary>
    /// The statements that a node annotates. It may hold a copy of a class expression, as Protégé writes.
    /// </summary>
    private IEnumerable<Triple> Annotated(int node)
    {
        int? One(int property) =>
            statements.Match(node, property, Vocabulary.None).ToList() is [var only] ? only.O : null;
        int Fixed(int term) => terms.IsBlank(term) ? Vocabulary.None : term;

        if (
            (One(Owl.AnnotatedSource), One(Owl.AnnotatedProperty), One(Owl.AnnotatedTarget))
            is not
            ({ } s, { } p, { } o)
        )
            return [];
        if (statements.Contains(new Triple(s, p, o)))
            return [new Triple(s, p, o)];

        var isOrdered = p == Owl.PropertyChainAxiom;
        return statements
            .Match(Fixed(s), p, Fixed(o))
            .Where(found =>
                Shapes.Of(found.S) == Shapes.Of(s) && Shapes.Of(found.O, isOrdered) == Shapes.Of(o, isOrdered)
            );
    }

    private IEnumerable<(string Type, AtomValue Value)> ValuesOn(int node) =>
        from triple in statements.Match(node, Vocabulary.None, Vocabulary.None)
        where !terms.IsBlank(triple.O)
        where !Vocabulary.IsBuiltIn(triple.P) || Vocabulary.AnnotationProperties.Contains(triple.P)
        let iri = terms.Decode(triple.P).Value
        let name = iri[(iri.AsSpan().LastIndexOfAny("#/:") + 1)..]
        let isDublinCore = iri[..^name.Length] is AtomVocabulary.Elements or DublinCoreTerms
            && ProvenanceTypes.DublinCore.Attributes.Contains(name)
        let type = isDublinCore ? ProvenanceTypes.DublinCore : ProvenanceTypes.OfAnnotations
        select (type.Name, new AtomValue(name.Length > 0 ? name : iri, triple.O));
}
