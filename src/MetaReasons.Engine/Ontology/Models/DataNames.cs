namespace MetaReasons.Engine.Ontology.Models;

/// <summary>
/// Tells data ranges from classes. A name that describes the values of a data property is a datatype that is defined
/// elsewhere, though it looks like a class.
/// </summary>
internal sealed class DataNames
{
    private readonly HashSet<string> undefined;

    public DataNames(IReadOnlyList<OwlAxiom> axioms)
    {
        var declared = axioms.OfType<OwlAxiom.Declaration>().ToLookup(each => each.Kind, each => each.Iri);
        var properties = declared[EntityKind.DataProperty].ToHashSet();
        undefined =
        [
            .. from axiom in axioms
            where !Mentions.IsAboutIndividuals(axiom) || axiom is OwlAxiom.Instance { Class: not Concept.Named }
            from use in new Mentions(axiom).Fillers
            where properties.Contains(use.Property.Iri)
            from name in new Mentions(new OwlAxiom.SubClassOf(use.Filler, use.Filler)).Classes
            select name,
        ];
        undefined.ExceptWith(declared[EntityKind.Class].Append(Concept.Thing.Iri));
    }

    public bool IsData(Concept concept) =>
        concept.IsData || (concept is Concept.Named(var iri) && undefined.Contains(iri));
}
