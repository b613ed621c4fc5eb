using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Engine.Rules.Tables;

/// <summary>
/// prp-trp, scm-sco and scm-spo: x p y, y p z → x p z. Tarjan's algorithm finishes each strongly connected component
/// after all that it leads to. The component then takes over their reach, nearest first, passing over those that it
/// reaches already, so input that is dense or closed costs no more than its size.
/// </summary>
internal sealed class TransitiveClosure
{
    private const int Sink = -1;

    private readonly long[] edges;
    private readonly ScratchTermSet marks;
    private readonly Dictionary<int, int> nodeOf = [];

    // A node is a term that has edges. Those of node n lie from starts[n] up to starts[n + 1].
    private readonly List<int> starts = [];

    // The terms that each component reaches. Components count from 1, so that 0 can mean "not finished".
    private readonly List<int[]> reaches =
    [
        [],
    ];
    private readonly List<int> reached = [];
    private readonly List<int> successors = [];
    private readonly List<int> termOfComponent = [0];
    private readonly int[] component;
    private long count;

    private TransitiveClosure(long[] edges, ScratchTermSet marks)
    {
        this.edges = edges;
        this.marks = marks;
        for (var i = 0; i < edges.Length; i++)
        {
            if (i > 0 && Pair.First(edges[i]) == Pair.First(edges[i - 1]))
                continue;
            nodeOf[Pair.First(edges[i])] = starts.Count;
            starts.Add(i);
        }
        component = new int[starts.Count];
        starts.Add(edges.Length);
    }

    public static Relation Of(Relation relation, ScratchTermSet marks, ProgressMonitor monitor)
    {
        if (relation.Count < 2)
            return relation;
        var closure = new TransitiveClosure(relation.BySubject, marks);
        closure.FindComponents(monitor);
        return closure.List() ?? relation;
    }

    /// <summary>
    /// Appends new edges to a closed table, and what follows. A few are joined in; many are cheaper by starting over.
    /// </summary>
    public static void Extend(
        PredicateTable table,
        Relation added,
        Facts facts,
        Action<PredicateTable, Relation> append
    )
    {
        if (table.Count == 0)
        {
            append(table, Of(added, facts.Marks, facts.Monitor));
            return;
        }
        append(table, added);
        long budget = added.Count > table.Count / 8 ? -1 : table.Count;
        List<long> pairs = [];
        while (Bridge(table, added, pairs, ref budget))
        {
            if (table.Unknown(CollectionsMarshal.AsSpan(pairs)) is not { Length: > 0 } unknown)
                return;
            append(table, new Relation(unknown));
        }
        append(table, Of(table.Merged(), facts.Marks, facts.Monitor).Except(table.Merged()));
    }

    /// <summary>Links all that leads to each edge with all that it leads to, unless that exceeds the budget.</summary>
    private static bool Bridge(PredicateTable table, Relation added, List<long> pairs, ref long budget)
    {
        pairs.Clear();
        for (var i = 0; i < added.Count && budget >= 0; i++)
        {
            var s = Pair.First(added.BySubject[i]);
            var o = Pair.Second(added.BySubject[i]);
            var before = table.Subjects(s).ToList();
            var after = table.Objects(o).ToList();
            before.Add(s);
            after.Add(o);
            budget -= (long)before.Count * after.Count;
            if (budget < 0)
                break;
            foreach (var x in before)
            {
                foreach (var z in after)
                    pairs.Add(Pair.Of(x, z));
            }
        }
        return budget >= 0;
    }

    private int TargetOf(int edge) => nodeOf.TryGetValue(Pair.Second(edges[edge]), out var node) ? node : Sink;

    private void FindComponents(ProgressMonitor monitor)
    {
        var order = new int[component.Length];
        var low = new int[component.Length];
        List<int> open = [];
        Stack<(int Node, int Edge)> path = [];
        for (int root = 0, visited = 0; root < component.Length; root++)
        {
            if (order[root] == 0)
                path.Push((root, starts[root]));
            while (path.TryPop(out var step))
            {
                var (node, edge) = step;
                if (order[node] == 0)
                {
                    order[node] = low[node] = ++visited;
                    open.Add(node);
                }
                for (; edge < starts[node + 1]; edge++)
                {
                    var next = TargetOf(edge);
                    if (next == Sink || component[next] != 0)
                        continue;
                    if (order[next] == 0)
                        break;
                    low[node] = Math.Min(low[node], low[next]);
                }
                if (edge < starts[node + 1])
                {
                    path.Push((node, edge));
                    path.Push((TargetOf(edge), starts[TargetOf(edge)]));
                }
                else if (low[node] == order[node])
                {
                    monitor.ThrowIfCancelled();
                    var from = open.LastIndexOf(node);
                    Finish(CollectionsMarshal.AsSpan(open)[from..]);
                    count += (long)(open.Count - from) * reached.Count;
                    monitor.ThrowIfTooMany(count);
                    open.RemoveRange(from, open.Count - from);
                }
            }
        }
    }

    /// <summary>Makes a component of these nodes, and works out what it reaches.</summary>
    private void Finish(ReadOnlySpan<int> members)
    {
        marks.Cleared();
        reached.Clear();
        successors.Clear();
        foreach (var node in members)
        {
            for (var edge = starts[node]; edge < starts[node + 1]; edge++)
            {
                var next = TargetOf(edge);
                if (next != Sink && component[next] != 0)
                    successors.Add(component[next]);
            }
        }
        successors.Sort();
        for (var i = successors.Count - 1; i >= 0; i--)
        {
            // A component of several terms reaches each of them, so any one shows whether it has been taken over.
            if (marks.Contains(termOfComponent[successors[i]]))
                continue;
            Reach(termOfComponent[successors[i]]);
            foreach (var term in reaches[successors[i]])
                Reach(term);
        }
        foreach (var node in members)
        {
            component[node] = reaches.Count;
            for (var edge = starts[node]; edge < starts[node + 1]; edge++)
                Reach(Pair.Second(edges[edge]));
        }
        reached.Sort();
        reaches.Add([.. reached]);
        termOfComponent.Add(Pair.First(edges[starts[members[0]]]));
    }

    private void Reach(int term)
    {
        if (marks.Add(term))
            reached.Add(term);
    }

    /// <summary>The closure, or null if the edges were closed.</summary>
    private Relation? List()
    {
        if (count == edges.Length)
            return null;
        MemoryBudget.ThrowIfNoArrayHolds(count);
        var pairs = PairArrays.New((int)count);
        for (int node = 0, at = 0; node < component.Length; node++)
        {
            var s = Pair.First(edges[starts[node]]);
            foreach (var o in reaches[component[node]])
                pairs[at++] = Pair.Of(s, o);
        }
        return new Relation(pairs);
    }
}
