using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Rules;

/// <summary>
/// The graph mr:provenance as a scope reads it. It has only the atoms on whole datasets, which takes Admin to write.
/// </summary>
internal static class DatasetAtoms
{
    public static Graph Of(IEnumerable<ProvenanceEntry> atoms, Catalog catalog, TermSource terms)
    {
        int Id(string iri) => terms.Intern(Term.Iri(iri));

        var graph = new GraphBuilder();
        foreach (var (number, atom) in atoms.Where(atom => atom.IsOnDataset).OrderBy(atom => atom.Id).Index())
        {
            // No label that can be stored has a space.
            var node = terms.Intern(Term.Blank($"atom {number}"));
            graph.Add(node, Id(AtomVocabulary.ForDataset), Id(catalog.Datasets[atom.Place!.Dataset].Iri));
            foreach (var (attribute, value) in atom.Values)
                graph.Add(node, Id(AtomVocabulary.Property(atom.Type, attribute)), value);
        }
        return graph.Build();
    }
}
