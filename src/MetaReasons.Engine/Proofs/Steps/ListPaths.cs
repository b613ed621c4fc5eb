using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Steps;

/// <summary>
/// The ways to read a list from its head to rdf:nil that suit a rule, each as the statements that it takes.
/// </summary>
internal sealed class ListPaths(Matcher facts, ProgressMonitor monitor)
{
    private const int Missing = 0;
    private const int Found = 1;

    private static readonly Place End = new(Vocabulary.None, Vocabulary.None);

    /// <summary>The states to which an item leads, with the premises beside the list's own.</summary>
    private delegate IEnumerable<(int State, Triple[] Premises)> Step(int item, int state);

    public IEnumerable<Triple[]> For(Rule rule, int[] values)
    {
        var head = rule.Value('l', values);
        var i = rule.Value('i', values);
        var x = rule.Value('x', values);
        var y = rule.Value('y', values);
        return rule.List switch
        {
            ListUse.Contains => Paths(new(head, Missing), Found, (item, state) => [(item == i ? Found : state, [])]),
            ListUse.Types => Paths(new(head, Found), Found, (c, state) =>
                facts.Holds(new(x, Rdf.Type, c)) ? [(state, [new(x, Rdf.Type, c)])] : []
            ),
            ListUse.Chain => Paths(new(head, x), y, (p, at) =>
                facts.Objects(at, p).Select(next => (next, (Triple[])[new(at, p, next)]))
            ),
            ListUse.Key => Paths(new(head, Found), Found, (p, state) =>
                from z in facts.Objects(x, p)
                where facts.Holds(new(y, p, z))
                select (state, (Triple[])[new(x, p, z), new(y, p, z)])
            ),
            _ =>
            [
                [],
            ],
        };
    }

    private IEnumerable<Triple[]> Paths(Place start, int final, Step step)
    {
        var moves = LiveMoves(start, final, step);
        HashSet<Place> onPath = [start];
        List<(Place At, IEnumerator<Move> Moves)> path = [(start, moves[start].GetEnumerator())];
        while (path is [.., var (at, next)])
        {
            monitor.ThrowIfCancelled();
            if (!next.MoveNext())
            {
                onPath.Remove(at);
                path.RemoveAt(path.Count - 1);
            }
            else if (next.Current.To == End)
                yield return [.. path.SelectMany(each => each.Moves.Current.Premises)];
            else if (onPath.Add(next.Current.To))
                path.Add((next.Current.To, moves[next.Current.To].GetEnumerator()));
        }
    }

    /// <summary>
    /// The moves from which the end can be reached. With the others, a list that has two items in each cell would take
    /// exponential time to fail.
    /// </summary>
    private ILookup<Place, Move> LiveMoves(Place start, int final, Step step)
    {
        List<Move> moves = [];
        HashSet<Place> seen = [start];
        Queue<Place> open = new([start]);
        while (open.TryDequeue(out var at))
        {
            monitor.ThrowIfCancelled();
            foreach (var item in facts.Objects(at.Cell, Rdf.First))
            {
                foreach (var (state, premises) in step(item, at.State))
                {
                    foreach (var rest in facts.Objects(at.Cell, Rdf.Rest))
                    {
                        Triple[] statements =
                        [
                            new(at.Cell, Rdf.First, item),
                            new(at.Cell, Rdf.Rest, rest),
                            .. premises,
                        ];
                        var move = new Move(at, new(rest, state), statements);
                        moves.Add(rest == Rdf.Nil && state == final ? move with { To = End } : move);
                        if (seen.Add(move.To))
                            open.Enqueue(move.To);
                    }
                }
            }
        }
        var into = moves.ToLookup(move => move.To, move => move.From);
        HashSet<Place> live = [End];
        open.Enqueue(End);
        while (open.TryDequeue(out var at))
        {
            foreach (var before in into[at].Where(live.Add))
                open.Enqueue(before);
        }
        return moves.Where(move => live.Contains(move.To)).ToLookup(move => move.From);
    }

    /// <summary>
    /// A cell of the list, with what the rule has found on the way there: a flag, or the term that a chain has reached.
    /// </summary>
    private readonly record struct Place(int Cell, int State);

    private sealed record Move(Place From, Place To, Triple[] Premises);
}
