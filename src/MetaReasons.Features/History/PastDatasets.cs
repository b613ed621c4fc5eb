using MetaReasons.Authorization.Views;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;

namespace MetaReasons.Features.History;

/// <summary>Finds datasets by name in several states at once.</summary>
internal static class PastDatasets
{
    /// <summary>
    /// The ids of the datasets that the names pick in any of the states; a name must be known in at least one.
    /// </summary>
    public static IEnumerable<int> Ids(UserView[] states, IReadOnlyList<NameFilter>? names)
    {
        IEnumerable<DatasetEntry> Picked(NameFilter name) =>
            states
                .Where(state => name.Wildcard is not null || state.FindDataset(name.Text) is not null)
                .DefaultIfEmpty(states[0])
                .SelectMany(state => state.KnownDatasets([name]));
        var datasets = names is null ? states.SelectMany(state => state.KnownDatasets(null)) : names.SelectMany(Picked);
        return [.. datasets.Select(dataset => dataset.Id).Distinct()];
    }
}
