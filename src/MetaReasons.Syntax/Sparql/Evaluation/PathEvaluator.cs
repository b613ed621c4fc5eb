using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>Follows property paths. Recursion goes as deep as the path's brackets, whatever the data.</summary>
internal sealed class PathEvaluator(Frame frame)
{
    private const int Any = Vocabulary.None;

    private readonly QueryExecution run = frame.Run;

    private StatementSet Statements => frame.Graph.Statements;

    public IEnumerable<int[]> Join(PathPattern pattern, int[] row)
    {
        var s = run.Id(pattern.S, row);
        var o = run.Id(pattern.O, row);
        if (s == Any && o == Any)
            return AllPairs(pattern, row);
        // Between two variables a path of length zero matches only the graph's own nodes, whatever a join passes in.
        var isBetweenVariables = !frame.IsFixed(pattern.S) && !frame.IsFixed(pattern.O);
        if (isBetweenVariables && MayBeEmpty(pattern.Forward) && !IsNode(s == Any ? o : s))
            return [];
        if (s == Any)
            return Bind(pattern.S, Follow(pattern.Backward, o), row);
        if (o == Any)
            return Bind(pattern.O, Follow(pattern.Forward, s), row);
        return Enumerable.Repeat(row, CountPaths(pattern, s, o));
    }

    /// <summary>
    /// Counts the ways along the path from s to o. It walks from the end that is more likely to be the same in the next
    /// row, and remembers the walk.
    /// </summary>
    private int CountPaths(PathPattern pattern, int s, int o)
    {
        var last = frame.Graph.Walks.GetValueOrDefault(pattern);
        if (last is null || (last.Forward ? last.Subject != s : last.Object != o))
        {
            var forward = pattern.O.IsVariable && last?.Object != o;
            var ends = forward ? Follow(pattern.Forward, s) : Follow(pattern.Backward, o);
            last = new PathWalk(s, o, forward, ends.GetEnumerator());
            frame.Graph.Walks[pattern] = last;
        }
        return last.CountPathsTo(last.Forward ? o : s, atMostOne: pattern.Forward is RepeatedPath);
    }

    private IEnumerable<int[]> AllPairs(PathPattern pattern, int[] row) =>
        Starts(pattern.Forward)
            .Distinct()
            .SelectMany(start =>
                Bind(pattern.O, Follow(pattern.Forward, start), Rows.With(row, pattern.S.Code, start)!)
            );

    private static IEnumerable<int[]> Bind(QueryTerm end, IEnumerable<int> ids, int[] row) =>
        ids.Select(id => Rows.With(row, end.Code, id)).OfType<int[]>();

    private IEnumerable<int> Follow(PropertyPath path, int start) =>
        path switch
        {
            LinkPath link => Edges(start, run.Id(link.Predicate), link.Backward).Select(edge => edge.O),
            NegatedPath negated => Edges(start, Any, negated.Backward)
                .Where(edge => negated.Excluded.All(p => run.Id(p) != edge.P))
                .Select(edge => edge.O),
            AlternativePath choice => choice.Parts.SelectMany(part => Follow(part, start)),
            SequencePath sequence => Rows.Chain(
                start,
                sequence.Parts.Length,
                (at, node) => Follow(sequence.Parts[at], node),
                run.Budget
            ),
            _ => Closure((RepeatedPath)path, start),
        };

    private IEnumerable<int> Closure(RepeatedPath path, int start)
    {
        HashSet<int> seen = [];
        if (path.Zero && seen.Add(start))
            yield return start;
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out var node))
        {
            foreach (var next in Follow(path.Step, node))
            {
                if (!seen.Add(next))
                    continue;
                if (path.Many)
                    queue.Enqueue(next);
                yield return next;
            }
        }
    }

    /// <summary>All the nodes from which the path leads anywhere, and perhaps some others.</summary>
    private IEnumerable<int> Starts(PropertyPath path) =>
        path switch
        {
            _ when MayBeEmpty(path) => Edges(Any, Any, false).SelectMany(edge => new[] { edge.S, edge.O }),
            LinkPath link => Edges(Any, run.Id(link.Predicate), link.Backward).Select(edge => edge.S),
            NegatedPath negated => Edges(Any, Any, negated.Backward).Select(edge => edge.S),
            AlternativePath choice => choice.Parts.SelectMany(Starts),
            SequencePath sequence => Starts(sequence.Parts[0]),
            _ => Starts(((RepeatedPath)path).Step),
        };

    private static bool MayBeEmpty(PropertyPath path) =>
        path switch
        {
            RepeatedPath repeated => repeated.Zero || MayBeEmpty(repeated.Step),
            AlternativePath choice => choice.Parts.Any(MayBeEmpty),
            SequencePath sequence => sequence.Parts.All(MayBeEmpty),
            _ => false,
        };

    private bool IsNode(int id) => Statements.Match(id, Any, Any).Any() || Statements.Match(Any, Any, id).Any();

    /// <summary>Statements, turned so that they lead away from <paramref name="start"/>.</summary>
    private IEnumerable<Triple> Edges(int start, int p, bool backward)
    {
        run.Budget.Tick();
        foreach (var triple in backward ? Statements.Match(Any, p, start) : Statements.Match(start, p, Any))
        {
            run.Budget.Tick();
            yield return backward ? new Triple(triple.O, triple.P, triple.S) : triple;
        }
    }
}
