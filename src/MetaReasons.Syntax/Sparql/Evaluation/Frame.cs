using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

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
        var key = (pattern, KeepsDoubtful);
        if (
            Graph.Tables.TryGetValue(key, out var stored)
            && Rows.Comparer.Equals(stored.Substituted, Rows.Pick(Fixed, stored.Slots))
        )
            return stored.Table;
        int[] slots = pattern is SubqueryPattern or ValuesPattern ? [] : [.. pattern.Mentioned];
        stored = new(slots, Rows.Pick(Fixed, slots), compute());
        Graph.Tables[key] = stored;
        return stored.Table;
    }
}
