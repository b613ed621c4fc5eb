namespace MetaReasons.Engine.Ontology.Models;

/// <summary>The datatypes that an ontology declares or defines itself.</summary>
internal sealed class DataNames
{
    private readonly HashSet<string> declared;
    private readonly Dictionary<string, Concept> definitions = [];

    public DataNames(IReadOnlyList<OwlAxiom> axioms)
    {
        declared = [.. axioms.OfType<OwlAxiom.Declaration>().Where(each => each.Kind == EntityKind.Datatype).Select(each => each.Iri)];
        foreach (var axiom in axioms)
        {
            if (Definition(axiom) is var (iri, range))
                definitions.TryAdd(iri, range);
        }
        declared.UnionWith(definitions.Keys);
    }

    public bool IsData(Concept concept) => concept.IsData || (concept is Concept.Named(var iri) && declared.Contains(iri));

    public Concept? Defining(string iri) => definitions.GetValueOrDefault(iri);

    /// <summary>Null unless the axiom defines a datatype.</summary>
    public (string Iri, Concept Range)? Definition(OwlAxiom axiom) => axiom switch
    {
        OwlAxiom.EquivalentClasses([Concept.Named { IsData: false } name, var range]) when IsData(name) || IsData(range) => (name.Iri, range),
        OwlAxiom.EquivalentClasses([{ IsData: true } range, Concept.Named { IsData: false } name]) => (name.Iri, range),
        _ => null,
    };
}
