using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>A graph that patterns are matched against, with what has been worked out about it.</summary>
internal sealed class ActiveGraph(Func<StatementSet> open)
{
    public StatementSet Statements => field ??= open();

    /// <summary>For each group, its plan for each set of variables that is bound on entry.</summary>
    public Dictionary<GroupPattern, Dictionary<int[], Step[]>> Plans { get; } = [];

    /// <summary>Stored solutions, with the values that EXISTS had substituted in the pattern.</summary>
    public Dictionary<
        (Pattern, bool KeepsDoubtful),
        (int[] Slots, int[] Substituted, SolutionTable Table)
    > Tables { get; } = [];

    /// <summary>The latest walk of each path that was tested with both ends bound.</summary>
    public Dictionary<PathPattern, PathWalk> Walks { get; } = [];

    /// <summary>The subqueries and VALUES that have been read once without being stored.</summary>
    public HashSet<Pattern> Streamed { get; } = [];

    /// <summary>How many graphs a GRAPH pattern has tried.</summary>
    public Dictionary<GraphPattern, long> Probes { get; } = [];
}

/// <summary>Where a pattern is evaluated.</summary>
/// <param name="Fixed">
/// Bindings that count as constants: the parameters and, inside EXISTS, the row being tested.
/// </param>
internal sealed record Frame(QueryExecution Run, ActiveGraph Graph, int[] Fixed)
{
    /// <summary>
    /// True if a row on which an expression fails is kept, which gives all the rows that are possible.
    /// </summary>
    public bool KeepsDoubtful { get; init; }

    /// <summary>
    /// The frame for what is subtracted: keeping all possible rows means subtracting only the certain ones.
    /// </summary>
    public Frame Opposite => Run.Failures is null ? this : this with { KeepsDoubtful = !KeepsDoubtful };

    public bool IsFixed(QueryTerm node) => Run.Id(node, Fixed) != Vocabulary.None;

    /// <summary>The pattern's solutions, computed once for as long as its fixed variables keep their values.</summary>
    public SolutionTable Stored(Pattern pattern, Func<SolutionTable> compute)
    {
        if (
            Graph.Tables.TryGetValue((pattern, KeepsDoubtful), out var stored)
            && Rows.Comparer.Equals(stored.Substituted, Rows.Pick(Fixed, stored.Slots))
        )
            return stored.Table;
        int[] slots = pattern is SubqueryPattern or ValuesPattern ? [] : [.. pattern.Mentioned];
        return (Graph.Tables[(pattern, KeepsDoubtful)] = (slots, Rows.Pick(Fixed, slots), compute())).Table;
    }
}
