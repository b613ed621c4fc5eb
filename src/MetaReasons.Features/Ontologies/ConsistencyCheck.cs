using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Ontologies;

/// <summary>
/// Refuses a write that leaves a dataset without a model. It judges what the writer may read, so hidden statements
/// never decide.
/// </summary>
internal static class ConsistencyCheck
{
    /// <param name="written">The datasets that were edited. Those derived from them are checked too.</param>
    public static void Run(UserView after, IReadOnlySet<int> written)
    {
        bool IsAffected(DatasetEntry dataset) =>
            after.Lineage.Sources(dataset).Append(dataset).Any(source => written.Contains(source.Id));

        foreach (var dataset in after.KnownDatasets().Where(IsAffected))
        {
            if (!new QuestionRouter(after, dataset, timeout: null).IsConsistent())
                throw new MrException(
                    ErrorId.MrInconsistent,
                    $"The dataset '{dataset.Name}' would be inconsistent, so nothing was written. "
                        + "Correct the statements, or leave out -RequireConsistent."
                );
        }
    }
}
