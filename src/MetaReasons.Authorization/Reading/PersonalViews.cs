using MetaReasons.Authorization.Rules;
using MetaReasons.Engine;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Reading;

/// <summary>
/// Works out the personal views of many users on every core, just ahead of a reader who takes one at a time.
/// </summary>
internal static class PersonalViews
{
    /// <param name="accessOf">The accesses that will be asked about an item.</param>
    /// <param name="datasets">Those that will be asked about; null for all.</param>
    public static IEnumerable<T> Ahead<T>(
        IEnumerable<T> items,
        Catalog catalog,
        Func<T, IEnumerable<Access>> accessOf,
        IReadOnlyList<DatasetEntry>? datasets = null
    )
    {
        var personal = catalog
            .Rules.Where(rule => rule.Rights.Contains(Right.Read) && PolicyQuery.IsPersonal(rule.Restriction, catalog))
            .Select(rule => rule.Id)
            .ToHashSet();
        if (personal.Count == 0)
            return items;
        datasets ??= [.. catalog.Datasets.Where(dataset => !dataset.IsMeta)];
        return InParallel.Stream(items, item =>
        {
            var views =
                from access in accessOf(item)
                where access.Actor.Rules.Any(rule => personal.Contains(rule.Id))
                from dataset in datasets
                where access.Catalog.Datasets.Has(dataset.Id)
                select (access.Monitor, Visible: access.Visible(access.Catalog.Datasets[dataset.Id]));
            foreach (var (monitor, visible) in views)
                visible.Personal(monitor);
            return item;
        });
    }
}
