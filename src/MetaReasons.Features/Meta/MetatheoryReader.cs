using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Features.Data;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.Meta;

/// <summary>
/// Reads metatheories. Without Admin, a user gets only the axioms that they can read in meta, and no imported theory
/// that has none.
/// </summary>
internal sealed class MetatheoryReader(UserView view)
{
    private static readonly int[] ClassTypes = [Owl.Class, Rdfs.Class];

    private static readonly int[] PropertyTypes =
    [
        Rdf.Property,
        Owl.ObjectProperty,
        Owl.DatatypeProperty,
        Owl.AnnotationProperty,
        Owl.FunctionalProperty,
        Owl.InverseFunctionalProperty,
        Owl.TransitiveProperty,
        Owl.SymmetricProperty,
        Owl.AsymmetricProperty,
        Owl.IrreflexiveProperty,
    ];

    private static readonly int[] ClassAxioms = [Rdfs.SubClassOf, Owl.EquivalentClass, Owl.DisjointWith];

    private static readonly int[] PropertyAxioms =
    [
        Rdfs.SubPropertyOf,
        Rdfs.Domain,
        Rdfs.Range,
        Owl.InverseOf,
        Owl.EquivalentProperty,
        Owl.PropertyChainAxiom,
    ];

    private enum Sort
    {
        Class,
        Property,
        Individual,
        Header,
    }

    public IEnumerable<MetatheoryEntry> Known =>
        view.Knows(view.Catalog.Meta)
            ? view.Catalog.Metatheories.Where(theory => theory.BuiltIn || Readable(theory).Any())
            : [];

    public IReadOnlyList<MetatheoryInfo> Get(IReadOnlyList<NameFilter>? names = null)
    {
        _ = view.RequireMeta();
        var known = Known.ToList();
        return
        [
            .. NameFilter
                .Select(names, known, name => known.Find(theory => new NameFilter(name).Matches(theory.Name)))
                .Select(Describe),
        ];
    }

    private IEnumerable<Triple> Readable(MetatheoryEntry theory) =>
        view.Actor.IsAdmin
            ? theory.Triples()
            : theory.Triples().Where(view.Visible(view.Catalog.Meta).Statements(view.Monitor).Contains);

    private MetatheoryInfo Describe(MetatheoryEntry theory)
    {
        var terms = view.Terms;
        var map = view.Catalog.PrefixMap;

        // A built-in theory's bridge axioms are about another theory's terms.
        var vocabulary = Readable(theory)
            .Where(triple => terms.IsIri(triple.S))
            .GroupBy(triple => triple.S)
            .Select(about => (Iri: terms.Decode(about.Key), About: about))
            .Where(term => !theory.BuiltIn || term.Iri.Value.StartsWith(theory.Namespace!, StringComparison.Ordinal))
            .OrderBy(term => term.Iri.Value, StringComparer.Ordinal)
            .ToLookup(
                term => SortOf(term.About),
                term => new VocabularyTerm(map.Shorten(term.Iri), term.Iri.Value, Comment(term.About))
            );
        var isShown =
            view.Actor.IsAdmin
            || theory.BuiltIn
            || vocabulary.Any(sort =>
                sort.Any(term => term.Iri.StartsWith(theory.Namespace ?? "", StringComparison.Ordinal))
            );
        var space = isShown ? theory.Namespace : null;
        var prefix = new PrefixReader(view).Get().FirstOrDefault(each => each.Namespace == space)?.Name;
        return new(
            theory.Name,
            prefix,
            space,
            theory.Enabled,
            theory.BuiltIn,
            [.. vocabulary[Sort.Class]],
            [.. vocabulary[Sort.Property]],
            [.. vocabulary[Sort.Individual]]
        );
    }

    private string? Comment(IEnumerable<Triple> about) =>
        about
            .Where(triple => triple.P == Rdfs.Comment)
            .Select(triple => view.Terms.Decode(triple.O))
            .OrderBy(text => text.Language is null or "en" ? 0 : 1)
            .FirstOrDefault()
            ?.Value;

    /// <summary>Classifies a term. Many ontologies declare nothing, so the way it is used counts too.</summary>
    private static Sort SortOf(IEnumerable<Triple> about)
    {
        bool Has(int[] types, int[] axioms) =>
            about.Any(triple => triple.P == Rdf.Type ? types.Contains(triple.O) : axioms.Contains(triple.P));
        if (Has(ClassTypes, ClassAxioms))
            return Sort.Class;
        if (Has(PropertyTypes, PropertyAxioms))
            return Sort.Property;
        return Has([Owl.Ontology], []) ? Sort.Header : Sort.Individual;
    }
}
