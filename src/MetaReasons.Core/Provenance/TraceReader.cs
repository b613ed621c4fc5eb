using System.Collections.Concurrent;
using MetaReasons.Core.Security;
using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Traces;

namespace MetaReasons.Core.Provenance;

/// <summary>One assertion of a statement in the dataset that holds it: a tracked triple.</summary>
internal sealed record Tracked(DatasetEntry Dataset, Assertor By, Triple Statement);

/// <summary>
/// The traces that a user may see of the statements that they may read: their own, those that a Trace rule of theirs
/// matches, and all where another rule covers the statement. So asserting a hidden statement shows nobody else's trace.
/// </summary>
internal sealed class TraceReader(Access access)
{
    private readonly TraceNames shown = new(access, masks: true);
    private readonly TraceNames real = new(access, masks: false);
    private readonly ConcurrentDictionary<(int Dataset, Assertor By), StoredTrace> stored = [];

    /// <summary>The assertions of a statement in the dataset or its sources; none for an inferred or a hidden one.</summary>
    public IEnumerable<Tracked> Of(DatasetEntry dataset, Triple triple)
    {
        if (!access.Visible(dataset).Base(access.Work).Contains(triple))
            return [];
        return from holder in access.Snapshot.Lineage.Sources(dataset).Prepend(dataset)
               from each in access.Snapshot.ContentOf(holder).Load(access.Work).Groups
               where each.Value.Contains(triple) && MaySee(dataset, new Tracked(holder, each.Key, triple))
               select new Tracked(holder, each.Key, triple);
    }

    /// <summary>The readable assertions in the dataset itself, in an order that repeats.</summary>
    public IEnumerable<Tracked> Asserted(DatasetEntry dataset) =>
        from each in access.Snapshot.ContentOf(dataset).Load(access.Work).Groups.OrderBy(each => (each.Key.Owner, each.Key.Trace))
        from triple in each.Value.Intersect(access.Visible(dataset).Asserted(access.Work)).All()
        let tracked = new Tracked(dataset, each.Key, triple)
        where MaySee(dataset, tracked)
        select tracked;

    /// <summary>The same object for assertions of one group.</summary>
    public StoredTrace Stored(Tracked tracked) => stored.GetOrAdd((tracked.Dataset.Id, tracked.By), key => StoredTrace.Of(key.Dataset, key.By, access.Snapshot.Terms));

    /// <summary>The alternatives of its trace, without the names that are hidden from the user.</summary>
    public IReadOnlyList<Trace> Shown(Tracked tracked) => shown.Of(tracked.Dataset.Id, tracked.By);

    public string[] Texts(DatasetEntry dataset, Triple triple) => [.. Of(dataset, triple).Select(tracked => TraceNames.Format(Shown(tracked))).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>A test for statements with a trace of which every alternative matches.</summary>
    public Func<DatasetEntry, Triple, bool> Matching(TracePattern pattern)
    {
        Dictionary<(int, Assertor), bool> known = [];
        bool Matches(Tracked tracked) => known.TryGetValue((tracked.Dataset.Id, tracked.By), out var matches)
            ? matches
            : known[(tracked.Dataset.Id, tracked.By)] = Shown(tracked).All(pattern.Matches);
        return (dataset, triple) => Of(dataset, triple).Any(Matches);
    }

    private bool MaySee(DatasetEntry through, Tracked tracked) =>
        access.Actor.IsOwner
        || (tracked.By.Owner == access.Actor.Id && tracked.Dataset.Id == through.Id)
        || (IsReachable(through, tracked) && Cover.Covering(access.Policy(through).Allowed, tracked.Statement)
            .Exists(cover => cover.Rule.Restriction.Trace is null || TraceNames.Covers(cover.Rule, real.Of(tracked.Dataset.Id, tracked.By))));

    private bool IsReachable(DatasetEntry through, Tracked tracked) =>
        !access.Snapshot.Lineage.Inferred(through).Any(source => source.Id == tracked.Dataset.Id) || access.IsGranted(tracked.Dataset, tracked.Statement);
}
