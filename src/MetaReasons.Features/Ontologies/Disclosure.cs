using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// Which entailments a user may be told. Deny rules are judged on the materialization, so they cannot tell what they
/// would cover of all that the tableau proves, and an expression can say a denied statement in endless ways. Under a
/// Deny, an answer therefore has to be visible as it stands, or else name no individual while no rule could deny any
/// link of the schema.
/// </summary>
internal sealed class Disclosure(UserView view, DatasetEntry dataset, ReadOntology ontology)
{
    private const int Any = Vocabulary.None;

    private static readonly int[] Links =
    [
        Rdfs.SubClassOf,
        Owl.EquivalentClass,
        Owl.DisjointWith,
        Rdfs.SubPropertyOf,
        Owl.EquivalentProperty,
        Owl.PropertyDisjointWith,
        Owl.InverseOf,
        Rdfs.Domain,
        Rdfs.Range,
    ];

    private static readonly int[] Characteristics =
    [
        .. Enumerable.Range(Owl.FunctionalProperty, Owl.TransitiveProperty - Owl.FunctionalProperty + 1),
    ];

    private readonly VisibleStatements visible = view.Visible(dataset);
    private readonly TermSource terms = view.Terms;
    private bool? isSchemaOpen;

    private HashSet<int> Names =>
        field ??= [.. AxiomParts.Schema(ontology).SelectMany(NamesIn), Owl.Thing, Owl.Nothing];

    /// <summary>True if no rule could deny a link between names of the schema, or a characteristic of one.</summary>
    private bool IsSchemaOpen =>
        isSchemaOpen ??=
            !view.MayDenyAny(dataset, Names, Links, Names)
            && !view.MayDenyAny(dataset, Names, [Rdf.Type], Characteristics);

    public bool Allows(OwlAxiom entailed)
    {
        if (visible.IsWhole || visible == VisibleStatements.Nothing || !view.HasDenies(dataset))
            return true;
        var statements = visible.Statements(view.Monitor);
        var isVisible = AxiomParts
            .Statements(entailed, terms)
            .All(triple => triple is { S: not Any, P: not Any, O: not Any } && statements.Contains(triple));
        return isVisible || IsBeyondDenial(entailed);
    }

    /// <summary>
    /// True if no Deny rule could cover the axiom. A name that the user cannot read may be one whose links are denied,
    /// and must fare no differently from one that is absent.
    /// </summary>
    private bool IsBeyondDenial(OwlAxiom entailed) =>
        !AxiomParts.NamesIndividuals(entailed)
        && IsSchemaOpen
        && NamesIn(entailed).All(name => name != Any && Names.Contains(name));

    private IEnumerable<int> NamesIn(OwlAxiom axiom) =>
        AxiomParts.Iris(axiom).Select(terms.Find).Where(id => id == Any || !Vocabulary.IsBuiltIn(id));
}
