using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Authorization.Rules;

/// <summary>The store as a rule's query reads it: every dataset in full, as a graph under its IRI.</summary>
/// <param name="only">The dataset of the default graph; null for the union of all but meta.</param>
internal sealed class PolicyGraphs(Snapshot state, DatasetEntry? only, TermSource terms, ProgressMonitor monitor)
    : IQueryDataset
{
    private readonly Dictionary<int, StatementSet?> named = [];

    public StatementSet Default => field ??= UnionSet.Of(InParallel.Map(only is null ? Datasets : [only], Reasoned));

    public IEnumerable<int> GraphNames =>
        field ??= [.. Datasets.Select(dataset => terms.Intern(Term.Iri(dataset.Iri)))];

    private List<DatasetEntry> Datasets => [.. state.Catalog.Datasets.Where(dataset => !dataset.IsMeta)];

    public StatementSet? Named(int graphIri)
    {
        if (named.TryGetValue(graphIri, out var known))
            return known;
        var iri = terms.IsIri(graphIri) ? terms.Decode(graphIri).Value : "";
        if (iri == AtomVocabulary.Graph)
            return named[graphIri] = DatasetAtoms.Of(
                state.Catalog.Of<ProvenanceEntry>().Unordered,
                state.Catalog,
                terms
            );
        var dataset = state.Catalog.Datasets.FindIri(iri);
        return named[graphIri] = dataset is null ? null : state.Full(dataset).Closure(monitor).Statements;
    }

    private StatementSet Reasoned(DatasetEntry dataset)
    {
        monitor.Report($"Reasoning over {dataset.Name}");
        return state.Full(dataset).Closure(monitor).Statements;
    }
}
