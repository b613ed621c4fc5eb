using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Ontology;
using MetaReasons.Engine.Proofs.Justifications;
using MetaReasons.Features.Ontologies;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Explanations;

/// <summary>
/// An axiom that follows from what the user may read of a dataset, although its rules do not derive it.
/// </summary>
internal sealed class TableauProof(UserView view, DatasetEntry dataset, AxiomSearch search, ReadAxiom[] first)
{
    public ReadAxiom[] First => first;

    /// <summary>Null if the axiom does not follow, or is denied to the user.</summary>
    public static TableauProof? Of(UserView view, DatasetEntry dataset, OwlAxiom axiom, TimeSpan? timeout)
    {
        if (axiom is OwlAxiom.Declaration)
            return null;
        view.Monitor.Report($"Reasoning over the ontology of {dataset.Name}");
        var ontology = new UserOntology(view, dataset, timeout);
        var search = new AxiomSearch(
            ontology.Given,
            axiom,
            view.Terms,
            view.Monitor,
            timeout ?? UserOntology.DefaultTimeout
        );
        if (search.One() is not { } first)
            return null;
        if (ontology.MayShow(axiom))
            return new(view, dataset, search, first);

        // Where an axiom is set aside this throws, as the search does for what is absent.
        return ontology.Reasoner.Gaps(axiom).FirstOrDefault() is { } reason
            ? throw new MrException(ErrorId.MrUnsupported, reason)
            : null;
    }

    /// <summary>
    /// The answers from all datasets. One that cannot be decided fails the call only if no other has an answer.
    /// </summary>
    public static List<T> InEach<T>(
        UserView view,
        IEnumerable<DatasetEntry> datasets,
        Func<DatasetEntry, IEnumerable<T>> answer
    )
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
            if (found.Count == 0)
                throw new MrException(failure.Id, message);
            view.Monitor.Warn(message);
        }
        return found;
    }

    public (IReadOnlyList<ReadAxiom[]> Found, bool IsComplete) All(int limit) => search.All(limit);

    /// <summary>
    /// Warns and returns true if the axiom follows from a justification only because that has no model.
    /// </summary>
    public bool WarnIfInconsistent(ReadAxiom[] justification)
    {
        var isInconsistent = search.Contradict(justification);
        if (isInconsistent)
            view.Monitor.Warn(
                $"The dataset '{dataset.Name}' is inconsistent, so every axiom follows from it. "
                    + "Get-MrExplanation -Axiom 'owl:Thing SubClassOf owl:Nothing' shows what clashes."
            );
        return isInconsistent;
    }
}
