using MetaReasons.Core.State;
using MetaReasons.Engine.Graphs;

namespace MetaReasons.Core.Security;

/// <summary>Finds the premises on which a user's sight of an inferred statement turns.</summary>
internal sealed class PremiseFinder(Access access, DatasetEntry dataset)
{
    private readonly Materialization full = access.Snapshot.Full(dataset);
    private readonly Graph readable = access.Visible(dataset).Readable(access.Work);

    /// <summary>A minimal set of readable statements from which a visible statement follows.</summary>
    public IReadOnlyList<Triple> Readable(Triple goal) => Needed(goal, Graph.Empty, [.. readable.All()], knownToFail: false);

    /// <summary>A minimal set of statements that the user would have to read as well, to infer a hidden statement.</summary>
    public IReadOnlyList<Triple> Missing(Triple goal) => Needed(goal, readable, [.. full.Base(access.Work).Except(readable).All()], knownToFail: true);

    /// <summary>Halves the candidates until each one that is left is needed.</summary>
    private Triple[] Needed(Triple goal, Graph given, Triple[] candidates, bool knownToFail)
    {
        if (!knownToFail && full.Close(given, access.Work).Statements.Contains(goal))
            return [];
        if (candidates.Length <= 1)
            return candidates;
        var (first, second) = (candidates[..(candidates.Length / 2)], candidates[(candidates.Length / 2)..]);
        var fromSecond = Needed(goal, given.Union(Graph.Of(first)), second, knownToFail: false);
        return [.. Needed(goal, given.Union(Graph.Of(fromSecond)), first, knownToFail: fromSecond.Length == 0), .. fromSecond];
    }
}
