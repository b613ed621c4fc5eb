using MetaReasons.Engine.Graphs;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>A graph that patterns are matched against, with what has been worked out about it.</summary>
internal sealed class ActiveGraph(Func<StatementSet> open)
{
    public StatementSet Statements => field ??= open();

    /// <summary>For each group, its plan for each set of variables that is bound on entry.</summary>
    public Dictionary<GroupPattern, Dictionary<int[], Step[]>> Plans { get; } = [];

    /// <summary>Stored solutions, with the values that EXISTS had substituted in the pattern.</summary>
    public Dictionary<(Pattern, bool KeepsDoubtful), StoredSolutions> Tables { get; } = [];

    /// <summary>The latest walk of each path that was tested with both ends bound.</summary>
    public Dictionary<PathPattern, PathWalk> Walks { get; } = [];

    /// <summary>The subqueries and VALUES that have been read once without being stored.</summary>
    public HashSet<Pattern> Streamed { get; } = [];

    /// <summary>How many graphs a GRAPH pattern has tried.</summary>
    public Dictionary<GraphPattern, long> Probes { get; } = [];

    public readonly record struct StoredSolutions(int[] Slots, int[] Substituted, SolutionTable Table);
}
