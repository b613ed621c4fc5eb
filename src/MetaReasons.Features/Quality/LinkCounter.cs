using MetaReasons.Authorization.Views;
using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Entries;

namespace MetaReasons.Features.Quality;

/// <summary>
/// Counts the links among the datasets that a user sees. An IRI has one home, the dataset that says most about it.
/// Linking to every dataset that describes it would make the figures quadratic in the number of datasets.
/// </summary>
internal sealed class LinkCounter
{
    private readonly Dictionary<string, SortedDictionary<string, long>> outgoing = [];
    private readonly Dictionary<string, long> incoming = [];

    public LinkCounter(UserView view)
    {
        var terms = view.Terms;
        var monitor = view.Monitor;
        var graphs = InParallel.Map(
            [.. view.KnownDatasets().OrderBy(dataset => dataset.Name, StringComparer.OrdinalIgnoreCase)],
            dataset =>
            {
                monitor.Report($"Reading {dataset.Name}");
                return (dataset.Name, Own: view.Visible(dataset).Asserted(monitor));
            }
        );

        var homes = new Dictionary<int, (string Name, int Count)>();
        foreach (var (name, own) in graphs)
        {
            monitor.ThrowIfCancelled();
            foreach (var (subject, count) in BySubject(own))
            {
                if (terms.IsIri(subject) && count > homes.GetValueOrDefault(subject).Count)
                    homes[subject] = (name, count);
            }
        }
        foreach (var (name, own) in graphs)
        {
            monitor.ThrowIfCancelled();
            var said = BySubject(own).ToDictionary();
            bool IsLink(Triple triple) =>
                triple.P != Rdf.Type && homes.GetValueOrDefault(triple.O).Count > said.GetValueOrDefault(triple.O);
            outgoing[name] = Figures.Tally(own.All().Where(IsLink).Select(triple => homes[triple.O].Name));
            foreach (var (target, count) in outgoing[name])
                incoming[target] = incoming.GetValueOrDefault(target) + count;
        }
    }

    public IReadOnlyDictionary<string, long> From(DatasetEntry dataset) => outgoing[dataset.Name];

    public long Into(DatasetEntry dataset) => incoming.GetValueOrDefault(dataset.Name);

    private static IEnumerable<KeyValuePair<int, int>> BySubject(Graph graph) =>
        graph.All().CountBy(triple => triple.S);
}
