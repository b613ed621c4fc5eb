using System.Runtime.InteropServices;

namespace MetaReasons.Engine.Graphs.Blanks;

/// <summary>
/// An ordered partition of vertices, refined until the members of a cell have as many edges of each kind into every
/// cell. A cell is known by its first place. No step looks at vertex numbers, so the order of the cells is canonical;
/// and as in Hopcroft's algorithm the largest part of a split cell need not be visited again, which keeps long lists
/// near linear.
/// </summary>
internal sealed class OrderedPartition
{
    private readonly int[] firstEdge;
    private readonly (int Vertex, int Position)[] neighbours;
    private readonly ProgressMonitor monitor;

    // Empty between refinements, and so shared by copies.
    private readonly int[] counts;
    private readonly bool[] queued;
    private readonly Queue<int> splitters = new();
    private readonly List<int> touched = [];
    private readonly List<int> parts = [];
    private readonly Comparison<int> byCellAndCount;

    private readonly int[] order;
    private readonly int[] placeOf;
    private readonly int[] cellOf;
    private readonly int[] endOf;
    private int settled;

    /// <param name="firstNode">
    /// The vertices before it are statements, whose ties end when those of the nodes do.
    /// </param>
    /// <param name="startsCell">Whether a vertex differs from the one before it to begin with.</param>
    public OrderedPartition(
        int size,
        int firstNode,
        List<(int From, int To, int Position)> edges,
        Func<int, bool> startsCell,
        ProgressMonitor monitor
    )
    {
        this.monitor = monitor;
        settled = firstNode;
        byCellAndCount = CompareTouched;
        firstEdge = new int[size + 1];
        neighbours = new (int, int)[2 * edges.Count];
        foreach (var (from, to, _) in edges)
        {
            firstEdge[from]++;
            firstEdge[to]++;
        }
        for (var vertex = 1; vertex <= size; vertex++)
            firstEdge[vertex] += firstEdge[vertex - 1];
        foreach (var (from, to, position) in edges)
        {
            neighbours[--firstEdge[from]] = (to, position);
            neighbours[--firstEdge[to]] = (from, position);
        }
        counts = new int[size];
        queued = new bool[size];
        order = new int[size];
        placeOf = new int[size];
        cellOf = new int[size];
        endOf = new int[size];
        for (int vertex = 0, cell = 0; vertex < size; vertex++)
        {
            if (vertex == 0 || startsCell(vertex))
            {
                cell = vertex;
                Enqueue(cell);
            }
            order[vertex] = vertex;
            placeOf[vertex] = vertex;
            cellOf[vertex] = cell;
            endOf[cell] = vertex + 1;
        }
        Refine();
    }

    private OrderedPartition(OrderedPartition source)
    {
        firstEdge = source.firstEdge;
        neighbours = source.neighbours;
        monitor = source.monitor;
        counts = source.counts;
        queued = source.queued;
        settled = source.settled;
        order = [.. source.order];
        placeOf = [.. source.placeOf];
        cellOf = [.. source.cellOf];
        endOf = [.. source.endOf];
        byCellAndCount = CompareTouched;
    }

    public bool IsTied(int vertex) => endOf[cellOf[vertex]] - cellOf[vertex] > 1;

    /// <summary>The first cell that has several nodes; empty if there is none.</summary>
    public ReadOnlySpan<int> FirstTie()
    {
        while (settled < order.Length && endOf[settled] == settled + 1)
            settled++;
        return settled == order.Length ? [] : order.AsSpan(settled..endOf[settled]);
    }

    /// <summary>A copy in which the vertex has a cell of its own.</summary>
    public OrderedPartition With(int vertex)
    {
        var copy = new OrderedPartition(this);
        copy.Isolate(vertex);
        return copy;
    }

    /// <summary>Breaks every tie in favour of whichever vertex is at hand, and returns the vertices in order.</summary>
    public int[] Complete()
    {
        while (FirstTie() is [.., var vertex])
            Isolate(vertex);
        return order;
    }

    private void Isolate(int vertex)
    {
        Split([vertex]);
        Refine();
    }

    private void Enqueue(int cell)
    {
        if (!queued[cell])
            splitters.Enqueue(cell);
        queued[cell] = true;
    }

    private void Refine()
    {
        while (splitters.TryDequeue(out var cell))
        {
            monitor.ThrowIfCancelled();
            queued[cell] = false;
            var members = order.AsSpan(cell..endOf[cell]);
            for (var position = 0; position < BlankQuad.Positions; position++)
            {
                foreach (var member in members)
                {
                    foreach (var edge in neighbours.AsSpan(firstEdge[member]..firstEdge[member + 1]))
                    {
                        if (edge.Position == position && counts[edge.Vertex]++ == 0)
                            touched.Add(edge.Vertex);
                    }
                }
                SplitTouched();
            }
        }
    }

    private int CompareTouched(int left, int right) =>
        cellOf[left] != cellOf[right] ? cellOf[left] - cellOf[right] : counts[left] - counts[right];

    private void SplitTouched()
    {
        touched.Sort(byCellAndCount);
        var all = CollectionsMarshal.AsSpan(touched);
        for (int start = 0, end = 0; start < all.Length; start = end)
        {
            while (end < all.Length && cellOf[all[end]] == cellOf[all[start]])
                end++;
            Split(all[start..end]);
        }
        foreach (var vertex in all)
            counts[vertex] = 0;
        touched.Clear();
    }

    /// <summary>Moves some members of one cell to its end, into a new cell for each count.</summary>
    private void Split(ReadOnlySpan<int> members)
    {
        var cell = cellOf[members[0]];
        var end = endOf[cell];
        parts.Clear();
        parts.Add(cell);
        for (int at = 0, place = end - members.Length; at < members.Length; at++, place++)
        {
            var vertex = members[at];
            Swap(placeOf[vertex], place);
            if (place > cell && (at == 0 || counts[vertex] != counts[members[at - 1]]))
            {
                endOf[parts[^1]] = place;
                parts.Add(place);
            }
            cellOf[vertex] = parts[^1];
        }
        endOf[parts[^1]] = end;
        var skipped = cell;
        foreach (var part in parts)
        {
            if (!queued[cell] && endOf[part] - part > endOf[skipped] - skipped)
                skipped = part;
        }
        foreach (var part in parts)
        {
            if (part != skipped)
                Enqueue(part);
        }
    }

    private void Swap(int place, int other)
    {
        (order[place], order[other]) = (order[other], order[place]);
        placeOf[order[place]] = place;
        placeOf[order[other]] = other;
    }
}
