using MetaReasons.Core.Security;
using MetaReasons.Core.State;

namespace MetaReasons.Core.Data;

/// <summary>Lists the datasets that the user may know of, and their conflicts.</summary>
internal sealed class DatasetReader(Access access)
{
    public IEnumerable<DatasetInfo> Get(IReadOnlyList<NameFilter>? names = null) => access.Datasets(names).Select(Describe);

    public DatasetInfo Get(string name) => Describe(access.Dataset(name));

    /// <summary>The conflicts that follow from what the user may read.</summary>
    public IEnumerable<ConflictInfo> Conflicts(IReadOnlyList<NameFilter>? datasets = null) =>
        from seen in access.Visible(access.Datasets(datasets))
        let maker = new StatementMaker(access)
        from conflict in seen.Sight.Conflicts(access.Work)
        select new ConflictInfo(seen.Dataset.Name, conflict.Rule, [.. conflict.Statements.Select(triple => maker.Make(seen.Dataset, seen.Sight, triple))]);

    private DatasetInfo Describe(DatasetEntry dataset) => new(
        dataset.Name,
        dataset.Iri,
        access.Catalog.Datasets.NamesOf(access.Snapshot.Lineage.Direct(dataset).Where(id => access.Knows(access.Catalog.Datasets[id]))),
        dataset.Reasoning,
        dataset.RequireStratified,
        access.CountAsserted(dataset));
}
