using MetaReasons.Core.Ontologies;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs;

namespace MetaReasons.Core.Provenance;

/// <summary>An axiom that follows from what the user may read of a dataset, although its rules do not derive it.</summary>
internal sealed class TableauProof(Access access, DatasetEntry dataset, AxiomSearch search, ReadAxiom[] first)
{
    public ReadAxiom[] First => first;

    /// <summary>Null if the axiom does not follow, or is denied to the user.</summary>
    public static TableauProof? Of(Access access, DatasetEntry dataset, OwlAxiom axiom, TimeSpan? timeout)
    {
        if (axiom is OwlAxiom.Declaration)
            return null;
        access.Monitor.Report($"Reasoning over the ontology of {dataset.Name}");
        var ontology = new UserOntology(access, dataset, timeout);
        var search = new AxiomSearch(ontology.Read, axiom, access.Snapshot.Terms, access.Monitor, timeout ?? UserOntology.DefaultTimeout);
        if (search.One() is not { } first)
            return null;
        if (ontology.MayShow(axiom))
            return new(access, dataset, search, first);

        // Where an axiom is set aside this throws, as the search does for what is absent.
        _ = ontology.Reasoner.IsConsistent();
        return null;
    }

    /// <summary>The answers from all datasets. One that cannot be decided fails the call only if no other has an answer.</summary>
    public static List<T> InEach<T>(Access access, IEnumerable<DatasetEntry> datasets, Func<DatasetEntry, IEnumerable<T>> answer)
    {
        List<T> found = [];
        List<(DatasetEntry Dataset, MrException Failure)> undecided = [];
        foreach (var dataset in datasets)
        {
            try
            {
                found.AddRange(answer(dataset));
            }
            catch (MrException failure) when (AxiomSearch.IsUndecided(failure))
            {
                undecided.Add((dataset, failure));
            }
        }
        foreach (var (dataset, failure) in undecided)
        {
            var message = $"Whether the axiom holds in '{dataset.Name}' is not decided. {failure.Message}";
            access.Monitor.Warn(found.Count > 0 ? message : throw new MrException(failure.Id, message));
        }
        return found;
    }

    public (IReadOnlyList<ReadAxiom[]> Found, bool IsComplete) All(int limit) => search.All(limit);

    /// <summary>Warns, and tells, if the axiom follows from a justification only because that has no model.</summary>
    public bool WarnIfInconsistent(ReadAxiom[] justification)
    {
        var isInconsistent = search.Contradict(justification);
        if (isInconsistent)
            access.Monitor.Warn($"The dataset '{dataset.Name}' is inconsistent, so every axiom follows from it. Get-MrExplanation -Axiom 'owl:Thing SubClassOf owl:Nothing' shows what clashes.");
        return isInconsistent;
    }
}
