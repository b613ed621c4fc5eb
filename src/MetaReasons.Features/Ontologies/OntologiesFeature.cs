using MetaReasons.Authorization.Views;

namespace MetaReasons.Features.Ontologies;

/// <summary>The ways into this folder from a view or an update.</summary>
internal static class OntologiesFeature
{
    extension(UserView view)
    {
        public ModelReader Models => new(view);

        /// <param name="dataset">Null for the only one that the user knows of.</param>
        public OntologyQuestions Ontology(string? dataset, TimeSpan? timeout)
        {
            if (dataset is not null)
                return new OntologyQuestions(view, view.Dataset(dataset), timeout);
            return view.KnownDatasets() is [var only]
                ? new OntologyQuestions(view, only, timeout)
                : throw Errors.Invalid(
                    "Dataset is missing, and there is not just one. Give -Dataset, or a value in a column of that name."
                );
        }
    }

    extension(Update update)
    {
        /// <summary>
        /// If true, the update is refused unless the datasets that it edits are consistent at its end.
        /// </summary>
        public bool RequiresConsistency
        {
            get => update.LastCheck is not null;
            set => update.LastCheck = value ? () => ConsistencyCheck.Run(update.View, update.Written) : null;
        }
    }
}
