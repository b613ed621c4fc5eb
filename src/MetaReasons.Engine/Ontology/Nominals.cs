namespace MetaReasons.Engine.Ontology;

/// <summary>The rules read "R value b", and not "R some {b}", which says the same.</summary>
internal static class Nominals
{
    public static OwlAxiom AsValues(OwlAxiom axiom) =>
        axiom switch
        {
            OwlAxiom.SubClassOf(var sub, var super) => new OwlAxiom.SubClassOf(AsValues(sub), AsValues(super)),
            OwlAxiom.EquivalentClasses(var members) => new OwlAxiom.EquivalentClasses([.. members.Select(AsValues)]),
            OwlAxiom.Domain(var property, var type) => new OwlAxiom.Domain(property, AsValues(type)),
            OwlAxiom.Range(var property, var type) => new OwlAxiom.Range(property, AsValues(type)),
            OwlAxiom.Instance(var individual, var type) => new OwlAxiom.Instance(individual, AsValues(type)),
            _ => axiom,
        };

    private static Concept AsValues(Concept concept) =>
        concept switch
        {
            Concept.Some(var property, Concept.OneOf([var only])) => new Concept.Value(property, only),
            Concept.Only(var property, var filler) => new Concept.Only(property, AsValues(filler)),
            Concept.And(var parts) => new Concept.And([.. parts.Select(AsValues)]),
            _ => concept,
        };
}
