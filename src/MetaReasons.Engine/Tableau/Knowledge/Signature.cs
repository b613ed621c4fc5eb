using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Tableau.Knowledge;

/// <summary>The names that axioms use, and which of the properties have data as values.</summary>
internal sealed class Signature : AxiomWalker
{
    private static readonly string[] Unlisted =
    [
        Concept.Thing.Iri,
        Concept.Nothing.Iri,
        .. Enumerable.Range(0, Vocabulary.FirstFree).Where(OntologyReader.IsInert).Select(Vocabulary.IriOf),
    ];

    /// <summary>Names that look like classes. One that describes the values of a data property is a datatype.</summary>
    private readonly List<(string Iri, string? ValueOf)> candidates = [];

    /// <summary>Groups of properties of which all or none are data properties.</summary>
    private readonly List<string[]> compared = [];

    public Signature(IEnumerable<OwlAxiom> axioms)
    {
        foreach (var axiom in axioms)
        {
            if (axiom is not OwlAxiom.Declaration { Kind: EntityKind.Datatype or EntityKind.AnnotationProperty })
                Walk(axiom);
        }
        while (compared.FindAll(IsPartlyData) is { Count: > 0 } groups)
            DataProperties.UnionWith(groups.SelectMany(group => group));
        foreach (var (iri, valueOf) in candidates)
        {
            if (valueOf is null || !DataProperties.Contains(valueOf))
                Classes.Add(iri);
        }
        Classes.ExceptWith(Unlisted);
    }

    public HashSet<string> Classes { get; } = [];

    public HashSet<string> Properties { get; } = [];

    public HashSet<string> DataProperties { get; } = [Owl.Namespace + "bottomDataProperty"];

    /// <summary>IRIs and blank nodes, never literals.</summary>
    public HashSet<Term> Individuals { get; } = [];

    public IReadOnlyList<string> ClassNames => field ??= [.. Classes.Order(StringComparer.Ordinal)];

    public IReadOnlyList<string> PropertyNames =>
        field ??= [
            .. Properties
                .Where(iri => !iri.StartsWith(Owl.Namespace, StringComparison.Ordinal))
                .Order(StringComparer.Ordinal),
        ];

    protected override bool Enters(Concept concept) => !concept.IsData;

    protected override void OnClass(string iri, string? valueOf) => candidates.Add((iri, valueOf));

    protected override void OnProperty(PropertyExpression property, bool hasData)
    {
        Properties.Add(property.Iri);
        if (hasData)
            DataProperties.Add(property.Iri);
    }

    protected override void OnTerm(Term term)
    {
        if (term.Kind != TermKind.Literal)
            Individuals.Add(term);
    }

    protected override void OnCompared(Items<PropertyExpression> properties) =>
        compared.Add([.. properties.Select(property => property.Iri)]);

    private bool IsPartlyData(string[] group) =>
        group.Any(DataProperties.Contains) && !group.All(DataProperties.Contains);
}
