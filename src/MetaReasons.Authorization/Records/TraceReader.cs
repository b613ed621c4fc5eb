using MetaReasons.Authorization.Reading;
using MetaReasons.Authorization.Rules;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Traces;
using MetaReasons.State.Contents;
using MetaReasons.State.Entries;

namespace MetaReasons.Authorization.Records;

/// <summary>One assertion of a statement in the dataset that holds it: a tracked triple.</summary>
internal sealed record Tracked(DatasetEntry Dataset, Assertor By, Triple Statement);

/// <summary>
/// The traces that a user may see of the statements that they may read: their own, those that a Trace rule of theirs
/// matches, and all where another rule covers the statement. So asserting a hidden statement shows nobody else's trace.
/// </summary>
internal sealed class TraceReader(Access access)
{
    private readonly TraceNames shown = new(access, (access.Present ?? access).Knows);
    private readonly TraceNames real = new(access);

    /// <summary>
    /// The assertions of a statement in the dataset or its sources; none for an inferred or a hidden one.
    /// </summary>
    public IEnumerable<Tracked> Of(DatasetEntry dataset, Triple triple)
    {
        if (!access.Visible(dataset).Base(access.Monitor).Contains(triple))
            return [];
        return from holder in access.Snapshot.Lineage.Sources(dataset).Prepend(dataset)
            from each in access.Snapshot.ContentOf(holder).Load(access.Monitor).Groups
            where each.Value.Contains(triple) && MaySee(dataset, new Tracked(holder, each.Key, triple))
            select new Tracked(holder, each.Key, triple);
    }

    /// <summary>The readable assertions in the dataset itself, in an order that repeats.</summary>
    public IEnumerable<Tracked> Asserted(DatasetEntry dataset) =>
        from each in access
            .Snapshot.ContentOf(dataset)
            .Load(access.Monitor)
            .Groups.OrderBy(each => (each.Key.Owner, each.Key.Trace))
        where !SilentTraces.IsSilent(each.Key, access.Snapshot.Terms)
        from triple in each.Value.Intersect(access.Visible(dataset).Asserted(access.Monitor)).All()
        let tracked = new Tracked(dataset, each.Key, triple)
        where MaySee(dataset, tracked)
        select tracked;

    /// <summary>The alternatives of its trace, without the names that are hidden from the user.</summary>
    public IReadOnlyList<Trace> Shown(Tracked tracked) => shown.Of(tracked.Dataset.Id, tracked.By);

    public string[] Texts(DatasetEntry dataset, Triple triple) =>
        [
            .. Of(dataset, triple)
                .Select(tracked => TraceNames.Format(Shown(tracked)))
                .Distinct()
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>A test for statements with a trace of which every alternative matches.</summary>
    public Func<DatasetEntry, Triple, bool> Matching(TracePattern pattern)
    {
        Dictionary<(int, Assertor), bool> known = [];
        bool Matches(Tracked tracked)
        {
            var key = (tracked.Dataset.Id, tracked.By);
            if (!known.TryGetValue(key, out var matches))
                known[key] = matches = Shown(tracked).All(pattern.Matches);
            return matches;
        }
        return (dataset, triple) => Of(dataset, triple).Any(Matches);
    }

    /// <summary>Those of some readable statements of one assertor whose trace the user may see.</summary>
    public Graph WithVisibleTrace(DatasetEntry through, DatasetEntry holder, Assertor by, Graph statements)
    {
        if (IsOpen(through, holder, by))
            return statements;
        var covered = RuleCoverage.Select(Revealing(through, holder, by), statements);
        return IsAlongInferredLink(through, holder)
            ? covered.Where(triple => access.IsGranted(holder, triple))
            : covered;
    }

    private bool MaySee(DatasetEntry through, Tracked tracked)
    {
        var (holder, by, statement) = tracked;
        if (IsOpen(through, holder, by))
            return true;
        if (!Revealing(through, holder, by).Any(cover => cover.Coverage.Covers(statement)))
            return false;
        return !IsAlongInferredLink(through, holder) || access.IsGranted(holder, statement);
    }

    /// <summary>True if it takes no rule to see the trace.</summary>
    private bool IsOpen(DatasetEntry through, DatasetEntry holder, Assertor by) =>
        access.Actor.IsOwner || (by.Owner == access.Actor.Id && holder.Id == through.Id && !IsOwnSilent(by));

    private bool IsOwnSilent(Assertor by) =>
        by.Owner == access.Actor.Id && SilentTraces.IsSilent(by, access.Snapshot.Terms);

    /// <summary>The Allow rules that show the assertor's trace on the statements that they cover.</summary>
    private IEnumerable<RuleCoverage> Revealing(DatasetEntry through, DatasetEntry holder, Assertor by) =>
        IsOwnSilent(by)
            ? []
            : access
                .Policy(through)
                .Allowed.Where(cover => cover.Rule.Restriction.Trace is null || real.Covers(cover.Rule, holder.Id, by));

    private bool IsAlongInferredLink(DatasetEntry through, DatasetEntry holder) =>
        access.Snapshot.Lineage.Inferred(through).Any(source => source.Id == holder.Id);
}
