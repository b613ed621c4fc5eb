using MetaReasons.Core.Meta;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Data;

/// <summary>Lists the datasets that the user may know of, and their conflicts.</summary>
internal sealed class DatasetReader(Access access)
{
    public IEnumerable<DatasetInfo> Get(IReadOnlyList<NameFilter>? names = null) => access.Datasets(names).Where(dataset => access.Catalog.Datasets.Has(dataset.Id)).Select(Describe);

    /// <summary>Those that a class expression picks, by what the user can see of the meta level.</summary>
    public IEnumerable<DatasetInfo> Where(string expression, IReadOnlyList<NameFilter>? names = null)
    {
        var picked = new MetaReader(access).DatasetsSelectedBy(new MetaSyntax(access).Scope(expression).Query);
        return access.Datasets(names).Where(dataset => picked.Contains(dataset.Id)).Select(Describe);
    }

    public DatasetInfo Get(string name) => Describe(access.Dataset(name));

    /// <summary>The conflicts that follow from what the user may read.</summary>
    public IEnumerable<ConflictInfo> Conflicts(IReadOnlyList<NameFilter>? datasets = null) =>
        from seen in access.Visible(access.Datasets(datasets))
        let maker = new StatementMaker(access)
        from conflict in seen.Sight.Conflicts(access.Monitor)
        select new ConflictInfo(seen.Dataset.Name, conflict.Rule, [.. conflict.Statements.Select(triple => maker.Make(seen.Dataset, seen.Sight, triple))]);

    private DatasetInfo Describe(DatasetEntry dataset) => new(
        dataset.Name,
        dataset.Iri,
        access.Catalog.Datasets.NamesOf(access.Snapshot.Lineage.Direct(dataset).Where(id => access.Knows(access.Catalog.Datasets[id]))),
        dataset.Reasoning,
        dataset.RequireStratified,
        access.CountAsserted(dataset));
}
