using System.Diagnostics;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// Joins a row with a pattern: by passing its values in where that keeps the meaning, and by hashing elsewhere.
/// </summary>
internal static class Joins
{
    /// <summary>After this many tries of single graphs, <c>GRAPH ?g</c> is solved once and hashed.</summary>
    private const int MaxGraphProbes = 200_000;

    public static IEnumerable<int[]> Join(Pattern pattern, int[] row, Frame frame) =>
        pattern switch
        {
            TriplePattern triple => Match(triple, row, frame),
            GroupPattern group => CanPassIn(group, row, frame) ? Group(group, row, frame) : Hashed(group, row, frame),
            PathPattern path => new PathEvaluator(frame).Join(path, row),
            UnionPattern union => union.Branches.SelectMany(branch => Join(branch, row, frame)),
            GraphPattern graph => InGraphs(graph, row, frame),
            OptionalPattern optional => Optional(optional, row, frame),
            MinusPattern minus => Removes(minus, row, frame.Opposite) ? [] : [row],
            BindPattern bind => Expressions.Assign([bind.Assignment], row, frame) is { } bound ? [bound] : [],
            ValuesPattern values => Values(values, row, frame),
            SubqueryPattern subquery => Subquery(subquery, row, frame),
            _ => throw new UnreachableException(),
        };

    private static IEnumerable<int[]> Match(TriplePattern pattern, int[] row, Frame frame)
    {
        var wanted = new Triple(
            frame.Run.Id(pattern.S, row),
            frame.Run.Id(pattern.P, row),
            frame.Run.Id(pattern.O, row)
        );
        if (wanted.S == Vocabulary.None || wanted.P == Vocabulary.None || wanted.O == Vocabulary.None)
            return Scan(pattern, wanted, row, frame);
        return frame.Graph.Statements.Contains(wanted) ? new[] { row } : [];
    }

    private static IEnumerable<int[]> Scan(TriplePattern pattern, Triple wanted, int[] row, Frame frame)
    {
        foreach (var (s, p, o) in frame.Graph.Statements.Match(wanted.S, wanted.P, wanted.O))
        {
            frame.Run.Budget.Tick();
            int[] next = [.. row];
            if (
                (wanted.S != Vocabulary.None || Rows.Set(next, pattern.S.Code, s))
                && (wanted.P != Vocabulary.None || Rows.Set(next, pattern.P.Code, p))
                && (wanted.O != Vocabulary.None || Rows.Set(next, pattern.O.Code, o))
            )
                yield return next;
        }
    }

    /// <summary>
    /// True if solving the group with the row's values gives the same as solving it alone and joining.
    /// </summary>
    private static bool CanPassIn(GroupPattern group, int[] row, Frame frame)
    {
        foreach (var slot in group.Sensitive)
        {
            if (row[slot] != frame.Fixed[slot])
                return false;
        }
        return !group.IsVolatile || row == frame.Fixed;
    }

    /// <summary>Solves the pattern once on its own, and joins the row with the stored solutions.</summary>
    private static IEnumerable<int[]> Hashed(Pattern pattern, int[] row, Frame frame)
    {
        return frame.Stored(pattern, Solve).Join(row);

        SolutionTable Solve() =>
            SolutionTable.Of([.. pattern.InScope], frame.Run.Budget.Holding(Join(pattern, frame.Fixed, frame)));
    }

    private static IEnumerable<int[]> Group(GroupPattern group, int[] row, Frame frame)
    {
        if (group is { Steps: [var only], Filters: [] })
            return Join(only, row, frame);
        var steps = Planner.PlanFor(group, row, frame);
        return Rows.Chain(row, steps.Length, (at, current) => steps[at](current, frame), frame.Run.Budget);
    }

    private static IEnumerable<int[]> Optional(OptionalPattern optional, int[] row, Frame frame)
    {
        var input = row;
        foreach (var condition in optional.Conditions)
        {
            if (
                Equation.Of(condition, slot => input[slot] != Vocabulary.None) is { } equation
                && optional.Body.Certain.Contains(equation.Open)
            )
                input = equation.Bind(input, frame.Run)!;
        }
        IEnumerable<int[]> Matches(Frame where) =>
            Join(optional.Body, input, where).Where(joined => Expressions.AllHold(optional.Conditions, joined, where));

        if (frame.Run.Failures is not { } failures)
            return Matches(frame).DefaultIfEmpty(row);

        // The bare row stands for "no match", so it is possible if none is certain, and certain if none is possible.
        List<int[]> rows = [.. Matches(frame)];
        var hasMatch = failures.HasFailed ? Matches(frame.Opposite).Any() : rows.Count > 0;
        return hasMatch ? rows : rows.Append(row);
    }

    /// <summary>True if MINUS removes the row.</summary>
    private static bool Removes(MinusPattern minus, int[] row, Frame frame)
    {
        if (minus.Shared.Length == 0)
            return false;
        // With a variable that both sides are sure to bind, any match overlaps the row, so its values can be passed in.
        if (minus.Shared.Any(slot => row[slot] != Vocabulary.None && minus.Body.Certain.Contains(slot)))
        {
            var input = Rows.With(frame.Fixed, minus.Shared, Rows.Pick(row, minus.Shared))!;
            return Join(minus.Body, input, frame).Any();
        }
        return frame.Stored(minus, SolveBody).Overlaps(row);

        SolutionTable SolveBody() =>
            SolutionTable.Of(minus.Shared, frame.Run.Budget.Holding(Join(minus.Body, frame.Fixed, frame)));
    }

    private static IEnumerable<int[]> InGraphs(GraphPattern pattern, int[] row, Frame frame)
    {
        var run = frame.Run;
        var name = run.Id(pattern.Name, row);
        if (name != Vocabulary.None)
            return frame.IsFixed(pattern.Name) || run.GraphNames.Contains(name) ? In(name, row) : [];
        var probes = frame.Graph.Probes.GetValueOrDefault(pattern) + run.GraphNames.Count;
        frame.Graph.Probes[pattern] = probes;
        if (probes > MaxGraphProbes && row != frame.Fixed)
            return Hashed(pattern, row, frame);
        return run.GraphNames.SelectMany(each => In(each, Rows.With(row, pattern.Name.Code, each)!));

        IEnumerable<int[]> In(int graphName, int[] input)
        {
            run.Budget.Tick();
            return run.Named(graphName) is { } graph ? Join(pattern.Body, input, frame with { Graph = graph }) : [];
        }
    }

    private static IEnumerable<int[]> Values(ValuesPattern values, int[] row, Frame frame)
    {
        var tuples = values.Rows.Select(cells =>
            Array.ConvertAll(cells, cell => cell is { } node ? frame.Run.Id(node) : Vocabulary.None)
        );
        return JoinTuples(values, values.Slots, tuples, row, frame);
    }

    private static IEnumerable<int[]> Subquery(SubqueryPattern subquery, int[] row, Frame frame)
    {
        var slots = subquery.Selection.Projection;
        return JoinTuples(subquery, slots, Tuples(), row, frame);

        IEnumerable<int[]> Tuples()
        {
            foreach (var solution in Modifiers.Solve(subquery.Selection, frame with { Fixed = frame.Run.Parameters }))
                yield return Rows.Pick(solution, slots);
        }
    }

    /// <summary>
    /// Streams the tuples when nothing comes before them, so that their order holds and LIMIT stops early.
    /// </summary>
    private static IEnumerable<int[]> JoinTuples(
        Pattern source,
        int[] slots,
        IEnumerable<int[]> tuples,
        int[] row,
        Frame frame
    ) =>
        row == frame.Run.Parameters && frame.Graph.Streamed.Add(source)
            ? tuples.Select(tuple => Rows.With(row, slots, tuple)).OfType<int[]>()
            : frame.Stored(source, () => new SolutionTable(slots, frame.Run.Budget.Holding(tuples))).Join(row);
}
