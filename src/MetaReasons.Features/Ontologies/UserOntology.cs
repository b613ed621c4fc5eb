using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;
using MetaReasons.Engine.Tableau.Knowledge;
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

    /// <summary>The axioms of a larger dataset take too much memory to keep between questions.</summary>
    private const int MostKept = 300_000;

    /// <summary>An axiom takes about as much memory as this many statements.</summary>
    private const int AxiomWeight = 10;

    public OntologyMemo Memo => field ??= FindMemo();

    public ReadOntology Read => Memo.Read;

    public Signature Signature => Memo.Signature.Get(() => new Signature(Given.Axioms.Select(read => read.Axiom)));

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

    /// <summary>Where the taxonomies of these axioms are kept.</summary>
    public Classification ClassificationOf(IEnumerable<OwlAxiom> axioms)
    {
        var set = new ItemSet<OwlAxiom>(axioms);
        return set.Count > MostKept
            ? new(set)
            : view.Cached(new Classification.Key(set), () => new Classification(set), (long)AxiomWeight * set.Count);
    }

    /// <summary>
    /// What is given for the meta level rests on more than its readable statements, so it is not kept.
    /// </summary>
    private OntologyMemo FindMemo()
    {
        var readable = view.Visible(dataset).Readable(view.Monitor);
        OntologyMemo ReadAfresh() => new(OntologyReader.Read(readable, view.Terms, view.Monitor));
        return dataset.IsMeta || readable.IsEmpty || readable.Count > MostKept
            ? ReadAfresh()
            : view.Cached(dataset, ReadAfresh, AxiomWeight * readable.Count);
    }
}
