using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.Engine.Tableau.Knowledge;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// The order of a dataset's classes and properties, worked out from the fewest axioms that settle it.
/// </summary>
internal sealed class Taxonomies(UserOntology ontology)
{
    private OntologyMemo Memo => ontology.Memo;

    private IEnumerable<OwlAxiom> Axioms => ontology.Given.Axioms.Select(read => read.Axiom);

    /// <summary>
    /// In a consistent ontology, assertions and keys bear on the schema only through individuals that it names.
    /// </summary>
    public bool NeedsData =>
        Axioms.Any(axiom => !Mentions.IsAboutIndividuals(axiom) && Relevance.NamesIndividual(axiom));

    private Classification Kept =>
        Memo.Classification.Get(() => ontology.ClassificationOf(NeedsData ? Axioms : LogicalSchema()));

    private Reasoner Reasoner => field ??= NeedsData ? ontology.Reasoner : ontology.Over(Kept.Axioms.All);

    public Classified Classes =>
        Memo.Classes.Get(() =>
            Including(
                Kept.Classes.Get(() => new(Reasoner.Classes, [.. Reasoner.Doubts])),
                ontology.Signature.ClassNames
            )
        );

    public Classified Properties =>
        Memo.Properties.Get(() =>
            Including(
                Kept.Properties.Get(() => new(Reasoner.Properties, [.. Reasoner.Doubts])),
                ontology.Signature.PropertyNames
            )
        );

    private static Classified Including(Classified kept, IEnumerable<string> names) =>
        kept with
        {
            Taxonomy = kept.Taxonomy.Including(names),
        };

    /// <summary>The schema without the names of which it says nothing, so that new data leaves it the same.</summary>
    private IEnumerable<OwlAxiom> LogicalSchema()
    {
        var schema = Axioms
            .Where(axiom =>
                axiom is not (OwlAxiom.Declaration or OwlAxiom.HasKey) && !Mentions.IsAboutIndividuals(axiom)
            )
            .ToList();
        var withData = new Signature(schema).Properties.Intersect(ontology.Signature.DataProperties);
        return schema.Concat(withData.Select(iri => new OwlAxiom.Declaration(EntityKind.DataProperty, iri)));
    }
}
