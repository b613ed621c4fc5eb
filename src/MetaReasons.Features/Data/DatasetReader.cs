using MetaReasons.Authorization.Rules;
using MetaReasons.Authorization.Views;
using MetaReasons.Features.Shared;
using MetaReasons.State.Entries;
using MetaReasons.State.Input;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Features.Data;

/// <summary>Lists the datasets that the user may know of, and their conflicts.</summary>
internal sealed class DatasetReader(UserView view)
{
    public IEnumerable<DatasetInfo> Get(IReadOnlyList<NameFilter>? names = null) =>
        view.KnownDatasets(names).Where(dataset => view.Catalog.Datasets.Has(dataset.Id)).Select(Describe);

    /// <summary>Those that a class expression picks, by what the user can see of the meta level.</summary>
    public IEnumerable<DatasetInfo> Where(string expression, IReadOnlyList<NameFilter>? names = null)
    {
        var picked = DatasetsSelectedBy(new MetaSyntax(view).Scope(expression).Query);
        return view.KnownDatasets(names).Where(dataset => picked.Contains(dataset.Id)).Select(Describe);
    }

    public DatasetInfo Get(string name) => Describe(view.Dataset(name));

    /// <summary>The conflicts that follow from what the user may read.</summary>
    public IEnumerable<ConflictInfo> Conflicts(IReadOnlyList<NameFilter>? datasets = null) =>
        from seen in view.Visible(view.KnownDatasets(datasets))
        let maker = view.NewStatementMaker()
        from conflict in seen.Visible.Conflicts(view.Monitor)
        select new ConflictInfo(
            seen.Dataset.Name,
            conflict.Rule,
            [.. conflict.Statements.Select(triple => maker.Make(seen.Dataset, seen.Visible, triple))]
        );

    private DatasetInfo Describe(DatasetEntry dataset) =>
        new(
            dataset.Name,
            dataset.Iri,
            view.Catalog.Datasets.NamesOf(
                view.Lineage.Direct(dataset).Where(id => view.Knows(view.Catalog.Datasets[id]))
            ),
            dataset.Reasoning,
            dataset.RequireStratified,
            view.CountAsserted(dataset)
        )
        {
            Description = dataset.Description,
        };

    /// <summary>The ids of the datasets that a SELECT returns from what the user can see of the meta level.</summary>
    private HashSet<int> DatasetsSelectedBy(string storedQuery)
    {
        var terms = view.NewScope();
        var graphs = new VisibleGraphs(view, null, terms, [view.RequireMeta()])
        {
            OtherGraphs = iri =>
                iri == AtomVocabulary.Graph
                    ? DatasetAtoms.Of(view.KnownDatasets().SelectMany(view.Notes.AtomsOn), view.Catalog, terms)
                    : null,
        };
        var context = new QueryContext(graphs, terms, view.Monitor)
        {
            IriSubstitutions = PolicyQuery.Substitutions(view.Actor),
        };
        return
        [
            .. PolicyQuery
                .Of(storedQuery)
                .Query.Select(context)
                .Select(row => view.Lineage.DatasetWithId(row[0]))
                .OfType<DatasetEntry>()
                .Select(dataset => dataset.Id),
        ];
    }
}
