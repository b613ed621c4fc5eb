using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Manchester;

namespace MetaReasons.Features.Shared;

/// <summary>
/// Reads and shows Manchester syntax with the store's prefixes and the names of its datasets, users and roles.
/// </summary>
internal sealed class MetaSyntax(UserView view)
{
    private static readonly int[] PredicatesWithPropertySubject =
    [
        Rdfs.SubPropertyOf,
        Rdfs.Domain,
        Rdfs.Range,
        Owl.InverseOf,
        Owl.PropertyChainAxiom,
        Owl.EquivalentProperty,
        Owl.PropertyDisjointWith,
    ];
    private static readonly int[] PredicatesWithPropertyObject =
    [
        Rdfs.SubPropertyOf,
        Owl.InverseOf,
        Owl.OnProperty,
        Owl.EquivalentProperty,
        Owl.PropertyDisjointWith,
    ];

    private readonly MetaNames names = new(view);

    public ManchesterPrinter Printer => new(Shorten);

    /// <summary>An axiom about the meta level.</summary>
    /// <param name="known">The statements that tell properties from classes.</param>
    public OwlAxiom Axiom(string text, Graph known) =>
        AxiomParser.Parse(text, MetaResolver(iri => IsProperty(iri, known)));

    /// <summary>
    /// An axiom about one dataset. Only what the user may read there tells properties from classes, so how it parses
    /// gives nothing away.
    /// </summary>
    public OwlAxiom Axiom(string text, DatasetEntry dataset) => AxiomParser.Parse(text, ResolverIn(dataset));

    /// <summary>A class expression about one dataset. A full IRI by itself needs no angle brackets.</summary>
    public Concept Class(string text, DatasetEntry dataset)
    {
        var isBareIri =
            text.Contains("://", StringComparison.Ordinal)
            && !text.Any(letter => letter is '<' or '>' || char.IsWhiteSpace(letter));
        var concept = ConceptParser.Parse(isBareIri ? $"<{text}>" : text, ResolverIn(dataset));
        if (concept.IsData)
            throw Errors.Invalid($"'{text}' is a range of values. Give a class.");
        return concept;
    }

    /// <summary>A class expression as it is stored, and the SELECT that finds its members.</summary>
    public (string Where, string Query) Scope(string text)
    {
        var concept = new AtomAttributes(view.Catalog).Resolve(
            ConceptParser.Parse(text, ResolverIn(view.Catalog.Meta))
        );
        return (ManchesterPrinter.FullIris.Print(concept), new ScopeQuery(Printer).Select(concept));
    }

    public string? ShowAxiom(string? stored) =>
        stored is null ? null : Printer.Print(AxiomParser.Parse(stored, NameResolver.FullIris));

    public string? ShowScope(string? stored) =>
        stored is null ? null : Printer.Print(ConceptParser.Parse(stored, NameResolver.FullIris));

    private NameResolver MetaResolver(Func<string, bool> isProperty) =>
        new(names.ClassIri, names.Iri, name => Term.Iri(names.IndividualIri(name)), isProperty);

    private NameResolver ResolverIn(DatasetEntry dataset)
    {
        bool IsReadProperty(string iri) => IsProperty(iri, view.Visible(dataset).Readable(view.Monitor));
        return dataset.IsMeta
            ? MetaResolver(IsReadProperty)
            : new(names.Iri, names.Iri, name => Term.Iri(names.Iri(name)), IsReadProperty);
    }

    /// <summary>
    /// A bare word only where it reads back as the same IRI: it may be a keyword, or the name of a user with another
    /// IRI.
    /// </summary>
    private string Shorten(string iri) =>
        view.Catalog.PrefixMap.Shorten(iri) switch
        {
            [':', .. var word]
                when AxiomParser.IsPlainName(word)
                    && names.Iri(word) == iri
                    && names.IndividualIri(word) == iri
                    && names.ClassIri(word) == iri => word,
            [.., ':'] => $"<{iri}>",
            var name => name,
        };

    private bool IsProperty(string iri, Graph statements)
    {
        var id = view.Terms.Find(Term.Iri(iri));
        if (id == Vocabulary.None)
            return false;
        return statements.Match(Vocabulary.None, id, Vocabulary.None).Any()
            || PredicatesWithPropertySubject.Any(predicate => statements.Match(id, predicate, Vocabulary.None).Any())
            || PredicatesWithPropertyObject.Any(predicate => statements.Match(Vocabulary.None, predicate, id).Any())
            || statements
                .Match(id, Rdf.Type, Vocabulary.None)
                .Any(typed => typed.O is Rdf.Property or (>= Owl.ObjectProperty and <= Owl.TransitiveProperty));
    }
}
