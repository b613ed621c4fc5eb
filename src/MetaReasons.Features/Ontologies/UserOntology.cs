using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// The ontology of one dataset as the acting user may read it, and the one way from a user's question to the tableau.
/// One thread uses it.
/// </summary>
/// <param name="timeout">Null for <see cref="DefaultTimeout"/>.</param>
internal sealed class UserOntology(UserView view, DatasetEntry dataset, TimeSpan? timeout)
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

    public ReadOntology Read =>
        field ??= OntologyReader.Read(view.Visible(dataset).Readable(view.Monitor), view.Terms, view.Monitor);

    /// <summary>What the tableau is given. That differs from what is read only for the meta level.</summary>
    public ReadOntology Given => field ??= dataset.IsMeta ? MetaOntology.Read(view) : Read;

    /// <summary>It knows nothing of Deny rules, so whatever it finds must pass <see cref="MayShow"/>.</summary>
    public Reasoner Reasoner => field ??= Over(Given.Axioms.Select(read => read.Axiom));

    private Disclosure Disclosure => field ??= new Disclosure(view, dataset, Read);

    /// <summary>
    /// False where the entailment is, or may be another way to say, a statement that is denied to the user.
    /// </summary>
    public bool MayShow(OwlAxiom entailed) => Disclosure.Allows(entailed);

    /// <summary>A reasoner for a part of the ontology.</summary>
    public Reasoner Over(IEnumerable<OwlAxiom> axioms) =>
        new([.. axioms], view.Monitor, timeout ?? DefaultTimeout, Given.Unread);
}
