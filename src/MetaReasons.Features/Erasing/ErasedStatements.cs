using MetaReasons.Engine;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Closures;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;
using MetaReasons.State.Snapshots;

namespace MetaReasons.Features.Erasing;

/// <summary>The statements that an erasure takes out of each dataset. None of them is asserted there today.</summary>
internal sealed class ErasedStatements
{
    private readonly Dictionary<DatasetEntry, Graph> byDataset = [];
    private readonly Dictionary<int, Graph> byId = [];
    private readonly Dictionary<int, Graph> stillAsserted = [];

    public ErasedStatements(Snapshot present, IReadOnlyList<ErasureRequest> requests, ProgressMonitor monitor)
    {
        var terms = present.NewScope();
        var asked = requests.SelectMany(request => request.Datasets, (request, dataset) => (request, dataset));
        foreach (var group in asked.GroupBy(each => each.dataset.Id))
        {
            var dataset = group.First().dataset;
            monitor.Report($"Searching the past of {dataset.Name}");
            var ever = present.Store.History.EverAsserted(dataset.Id, monitor).All;
            var today = present.ContentOf(dataset).Load(monitor).All;
            var matches = Graph.Union([.. group.Select(each => each.request.Matches(ever, terms))]);
            stillAsserted[dataset.Id] = matches.Intersect(today);
            if (WithDescriptions(matches.Except(today), ever, today, terms) is { IsEmpty: false } erased)
                byDataset[dataset] = byId[dataset.Id] = erased;
        }
        All = Graph.Union([.. byId.Values]);
    }

    /// <summary>The datasets that lose any.</summary>
    public IReadOnlyDictionary<DatasetEntry, Graph> ByDataset => byDataset;

    public Graph All { get; }

    public Graph In(int dataset) => byId.GetValueOrDefault(dataset, Graph.Empty);

    /// <summary>The statements that were asked for, and stay because the dataset has them today.</summary>
    public Graph StillAsserted(int dataset) => stillAsserted.GetValueOrDefault(dataset, Graph.Empty);

    /// <summary>True if the dataset has any of them in that state.</summary>
    public bool AreIn(Snapshot state, int dataset, ProgressMonitor monitor) =>
        byId.TryGetValue(dataset, out var erased)
        && state.Contents.TryGetValue(dataset, out var content)
        && !content.Load(monitor).All.Intersect(erased).IsEmpty;

    public bool AreIn(Snapshot state, ProgressMonitor monitor) => byId.Keys.Any(id => AreIn(state, id, monitor));

    /// <summary>A past state as the erasure will leave it.</summary>
    public Snapshot RemoveFrom(Snapshot past, ProgressMonitor monitor)
    {
        var changed =
            from id in byId.Keys
            where AreIn(past, id, monitor)
            select KeyValuePair.Create(id, new Content(past.Contents[id].Load(monitor).Without(_ => byId[id])));
        return past with
        {
            Contents = past.Contents.SetItems(changed),
            Materializations = new Materializations(past.Store.Derived, past.Materializations),
        };
    }

    /// <summary>Adds what was said of each blank node, such as an address, that only they lead to.</summary>
    private static Graph WithDescriptions(Graph erased, Graph ever, Graph today, TermSource terms)
    {
        HashSet<Triple> added = [];
        bool IsErased(Triple triple) => erased.Contains(triple) || added.Contains(triple);

        var waiting = new Stack<int>(erased.All().Select(triple => triple.O).Where(terms.IsBlank).Distinct());
        while (waiting.TryPop(out var blank))
        {
            if (!ever.Match(Vocabulary.None, Vocabulary.None, blank).All(IsErased))
                continue;
            foreach (var triple in ever.Match(blank, Vocabulary.None, Vocabulary.None))
            {
                if (!today.Contains(triple) && added.Add(triple) && terms.IsBlank(triple.O))
                    waiting.Push(triple.O);
            }
        }
        return erased.Union(Graph.Of(added));
    }
}
