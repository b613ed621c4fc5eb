using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Quality;

/// <summary>What a user can see of where a dataset comes from, in its atoms and at the meta level.</summary>
internal sealed class Verifiability(UserView view, DatasetEntry dataset)
{
    private const string Prov = "http://www.w3.org/ns/prov#";

    private readonly List<ProvenanceEntry> atoms = [.. view.Notes.AtomsOn(dataset)];

    public bool IsTraceable =>
        atoms.Count > 0
        || view.Lineage.Sources(dataset).Any(view.Knows)
        || HasAtMetaLevel(Prov + "wasInfluencedBy")
        || HasAtMetaLevel("urn:metareasons:wp#hasColor");

    public bool IsAccountable =>
        atoms.Exists(atom =>
            atom.Type == AtomVocabulary.DublinCore.Name
            && atom.Values.Any(value => value.Attribute is "creator" or "publisher")
        ) || HasAtMetaLevel(Prov + "wasAttributedTo");

    private bool HasAtMetaLevel(string property)
    {
        var (s, p) = (view.Terms.Find(Term.Iri(dataset.Iri)), view.Terms.Find(Term.Iri(property)));
        return p != Vocabulary.None
            && view.Visible(view.Catalog.Meta).Statements(view.Monitor).Match(s, p, Vocabulary.None).Any();
    }
}
