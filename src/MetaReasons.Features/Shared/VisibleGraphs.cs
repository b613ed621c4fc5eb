using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Views;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Features.Shared;

/// <summary>
/// A user's view as a SPARQL dataset: a named graph for each dataset that they can see, and the union of these as the
/// default graph.
/// </summary>
/// <param name="chosen">The datasets asked for; null for all.</param>
/// <param name="defaultGraph">The datasets of the default graph, where they are not those.</param>
internal sealed class VisibleGraphs(
    UserView view,
    IReadOnlyList<DatasetEntry>? chosen,
    TermSource terms,
    IReadOnlyList<DatasetEntry>? defaultGraph = null
) : IQueryDataset
{
    private readonly HashSet<int>? chosenIds = chosen?.Select(dataset => dataset.Id).ToHashSet();
    private readonly Dictionary<int, StatementSet?> named = [];

    private readonly Dictionary<int, DatasetEntry> opened = [];

    /// <summary>Finds a graph that is no dataset by its IRI.</summary>
    public Func<string, StatementSet?>? OtherGraphs { get; init; }

    /// <summary>The datasets that the query has read so far.</summary>
    public IEnumerable<DatasetEntry> Opened => opened.Values;

    public StatementSet Default =>
        field ??= UnionSet.Of(view.Visible(defaultGraph ?? Datasets).Select(seen => Open(seen.Dataset, seen.Visible)));

    public IEnumerable<int> GraphNames =>
        field ??= [.. Datasets.Where(view.Sees).Select(dataset => terms.Intern(Term.Iri(dataset.Iri)))];

    private IReadOnlyList<DatasetEntry> Datasets => chosen ?? view.KnownDatasets();

    public StatementSet? Named(int graphIri) =>
        named.TryGetValue(graphIri, out var known) ? known : named[graphIri] = Find(graphIri);

    private StatementSet? Find(int graphIri)
    {
        if (!terms.IsIri(graphIri))
            return null;
        var iri = terms.Decode(graphIri).Value;
        if (view.Catalog.Datasets.FindIri(iri) is { } dataset && IsChosen(dataset) && view.Sees(dataset))
            return Open(dataset, view.Visible(dataset));
        return OtherGraphs?.Invoke(iri);
    }

    private StatementSet Open(DatasetEntry dataset, VisibleStatements visible)
    {
        opened[dataset.Id] = dataset;
        return visible.Statements(view.Monitor);
    }

    private bool IsChosen(DatasetEntry dataset) =>
        dataset.IsMeta || chosenIds is null || chosenIds.Contains(dataset.Id);
}
