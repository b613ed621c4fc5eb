using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.State.Snapshots;

/// <summary>
/// Which datasets derive from which. A link is asserted, with -DerivedFrom or as an mr:derivedFrom statement, or else
/// inferred at the meta level. While nobody has written to that level, the catalog has every link and nothing is
/// closed.
/// </summary>
internal sealed class Lineage(Snapshot snapshot)
{
    private readonly NamedEntries<DatasetEntry> datasets = snapshot.Catalog.Datasets;
    private readonly bool isPlain = snapshot.IsMetaPlain;

    private StatementSet Closed => snapshot.MetaWithoutContents.Closure(new ProgressMonitor()).Statements;

    /// <summary>The sources that an administrator has given the dataset itself.</summary>
    public IEnumerable<int> Direct(DatasetEntry dataset) =>
        isPlain
            ? dataset.DerivedFrom
            : dataset.DerivedFrom.Union(
                Linked(snapshot.MetaWithoutContents.Asserted(new ProgressMonitor()), dataset, upward: true)
            );

    /// <summary>Every dataset that <paramref name="dataset"/> derives from, at any depth, in id order.</summary>
    public IReadOnlyList<DatasetEntry> Sources(DatasetEntry dataset)
    {
        if ((isPlain && dataset.DerivedFrom.IsEmpty) || !datasets.Has(dataset.Id))
            return [];
        var sources = isPlain ? Asserted(dataset) : Linked(Closed, dataset, upward: true);
        return [.. sources.Order().Select(id => datasets[id])];
    }

    /// <summary>
    /// The sources that are reached along asserted links only. A grant on the dataset covers what it inherits from
    /// these.
    /// </summary>
    public IReadOnlyCollection<int> Asserted(DatasetEntry dataset) =>
        Hierarchy.Above(Direct(dataset), id => Direct(datasets[id]));

    /// <summary>
    /// The other sources. Recording provenance must not publish anything, so a grant does not reach into these.
    /// </summary>
    public IReadOnlyList<DatasetEntry> Inferred(DatasetEntry dataset) =>
        isPlain ? [] : [.. Sources(dataset).ExceptBy(Asserted(dataset), source => source.Id)];

    /// <summary>The datasets and all that derive from them.</summary>
    public IEnumerable<DatasetEntry> Downstream(IEnumerable<DatasetEntry> starts)
    {
        var catalogLinks = isPlain ? DerivedBySource() : null;
        IEnumerable<int> Dependents(int source) =>
            catalogLinks?[source] ?? Linked(Closed, datasets[source], upward: false);

        var reached = Hierarchy.Above(starts.Select(dataset => dataset.Id), Dependents);
        return reached.Select(id => datasets[id]);
    }

    /// <inheritdoc cref="Snapshot.DatasetWithId"/>
    public DatasetEntry? DatasetWithId(int term) => snapshot.DatasetWithId(term);

    /// <summary>For each source, the datasets that the catalog derives directly from it.</summary>
    private ILookup<int, int> DerivedBySource() =>
        datasets
            .Unordered.SelectMany(dataset => dataset.DerivedFrom, (dataset, source) => (source, dataset.Id))
            .ToLookup(link => link.source, link => link.Id);

    /// <summary>The other datasets that mr:derivedFrom statements link with this one.</summary>
    /// <param name="upward">True for its sources, false for those that derive from it.</param>
    private IEnumerable<int> Linked(StatementSet statements, DatasetEntry dataset, bool upward)
    {
        var facts = snapshot.MetaWithoutContents.Facts;
        var id = facts.Id(dataset);
        var link = facts.Terms.DerivedFrom;
        if (dataset.IsMeta)
            return [];
        var ends = upward
            ? statements.Match(id, link, Vocabulary.None).Select(triple => triple.O)
            : statements.Match(Vocabulary.None, link, id).Select(triple => triple.S);
        return ends.Select(snapshot.DatasetWithId)
            .OfType<DatasetEntry>()
            .Select(other => other.Id)
            .Where(other => other != dataset.Id);
    }
}
