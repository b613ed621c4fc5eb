using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>The meta level in a form that the tableau can decide.</summary>
internal static class MetaOntology
{
    private const string Itself = MetaTerms.Core + "itself";
    private const string DerivedFrom = MetaTerms.Core + "derivedFrom";
    private const string WasDerivedFrom = MetaTerms.WasDerivedFrom;

    /// <summary>
    /// The chains through mr:itself are irregular, and CONSTRUCT policies are no axioms. What both conclude of today's
    /// datasets is given as facts in their place.
    /// </summary>
    public static ReadOntology Read(UserView view)
    {
        var readable = view.Visible(view.Catalog.Meta).Readable(view.Monitor);
        var statements = readable.IsEmpty ? readable : readable.Union(view.MetaConclusions.Visible());
        return WithoutBridges(OntologyReader.Read(statements, view.Terms, view.Monitor));
    }

    public static ReadOntology WithoutBridges(ReadOntology ontology) =>
        ontology with
        {
            Axioms = [.. ontology.Axioms.Where(each => !IsBridge(each.Axiom))],
        };

    private static bool IsBridge(OwlAxiom axiom) =>
        axiom is OwlAxiom.SubPropertyOf([{ Iri: Itself }, var link, { Iri: Itself }], var super)
        && (link.Iri, super.Iri) is (DerivedFrom, WasDerivedFrom) or (WasDerivedFrom, DerivedFrom);
}
