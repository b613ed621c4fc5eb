using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Tableau;

namespace MetaReasons.Core.Ontologies;

/// <summary>The ontology of one dataset as the acting user may read it, and the one way from Core to the tableau. One thread uses it.</summary>
/// <param name="timeout">Null for <see cref="DefaultTimeout"/>.</param>
internal sealed class UserOntology(Access access, DatasetEntry dataset, TimeSpan? timeout)
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(60);

    public ReadOntology Read => field ??= OntologyReader.Read(access.Visible(dataset).Readable(access.Monitor), access.Snapshot.Terms, access.Monitor);

    /// <summary>It knows nothing of Deny rules, so whatever it finds must pass <see cref="MayShow"/>.</summary>
    public Reasoner Reasoner => field ??= Over(Read.Axioms.Select(read => read.Axiom));

    private Disclosure Disclosure => field ??= new Disclosure(access, dataset, Read);

    /// <summary>False where the entailment is, or may be another way to say, a statement that is denied to the user.</summary>
    public bool MayShow(OwlAxiom entailed) => Disclosure.Allows(entailed);

    /// <summary>A reasoner for a part of the ontology.</summary>
    public Reasoner Over(IEnumerable<OwlAxiom> axioms) => new([.. axioms], access.Monitor, timeout ?? DefaultTimeout, Read.Unread);
}
