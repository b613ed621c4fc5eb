using System.Runtime.InteropServices;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Axioms;

/// <summary>
/// An RDF list as the rules match it: any path of cells from its head to rdf:nil. A cell may have several items or
/// successors, and even lie on a cycle, because adding a statement must never take a conclusion away.
/// </summary>
internal sealed class RdfList : IEquatable<RdfList>
{
    private readonly int[] signature;

    private RdfList(Cell[] cells, bool isWellFormed)
    {
        Cells = cells;
        IsWellFormed = isWellFormed;
        // The negative numbers are separators, which no term or index can be taken for.
        List<int> parts = [];
        foreach (var cell in cells)
            parts.AddRange([cell.Term, .. cell.Items, cell.IsLast ? -1 : -2, .. cell.Next, -3]);
        signature = [.. parts];
    }

    /// <summary>The cells that are on some path, the head first; none if there is no path.</summary>
    public Cell[] Cells { get; }

    /// <summary>True if there is exactly one path, and no loose end. The cells are then in its order.</summary>
    public bool IsWellFormed { get; }

    public IEnumerable<int> Items => Cells.SelectMany(cell => cell.Items);

    public static RdfList Read(int head, Facts facts) => Read(head, facts.All(Rdf.First), facts.All(Rdf.Rest));

    public static RdfList Read(int head, Relation first, Relation rest)
    {
        List<int> terms = [head];
        Dictionary<int, int> indexOf = new() { [head] = 0 };
        List<Cell> cells = [];
        var isWellFormed = true;
        for (var i = 0; i < terms.Count; i++)
        {
            var items = Seconds(first.WithSubject(terms[i]));
            var rests = Seconds(rest.WithSubject(terms[i]));
            isWellFormed &= items.Length == 1 && rests.Length == 1;
            List<int> next = [];
            foreach (var term in items.Length == 0 ? [] : rests)
            {
                if (term == Rdf.Nil && first.WithSubject(term).Count == 0)
                    continue;
                if (indexOf.TryAdd(term, terms.Count))
                    terms.Add(term);
                next.Add(indexOf[term]);
            }
            cells.Add(new Cell(terms[i], items, [.. next], items.Length > 0 && rests.Contains(Rdf.Nil)));
        }
        isWellFormed &= cells[^1].Next.Length == 0 && !indexOf.ContainsKey(Rdf.Nil);
        return new RdfList(isWellFormed ? [.. cells] : Trim(cells), isWellFormed);
    }

    /// <summary>True if <paramref name="x"/> is in a class of each cell of some path.</summary>
    public bool HasAllTypes(int x, PredicateTable types)
    {
        if (!IsWellFormed)
            return HasPathOfTypes(x, types);
        foreach (var cell in Cells)
        {
            if (!types.Contains(x, cell.Items[0]))
                return false;
        }
        return true;
    }

    /// <summary>True if some path has an item that is <paramref name="accepted"/> in each cell.</summary>
    public bool HasPath(Func<int, bool> accepted)
    {
        if (IsWellFormed)
            return Array.TrueForAll(Cells, cell => accepted(cell.Items[0]));
        return Cells.Length > 0 && Reachable([0], cell => cell.Items.Any(accepted)).Any(at => Cells[at].IsLast);
    }

    public bool Precedes(int cell, int other) =>
        IsWellFormed ? cell < other : Reachable(Cells[cell].Next, _ => true).Contains(other);

    public bool Equals(RdfList? other) => other is not null && signature.AsSpan().SequenceEqual(other.signature);

    public override bool Equals(object? obj) => Equals(obj as RdfList);

    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(signature.AsSpan()));
        return hash.ToHashCode();
    }

    private static int[] Seconds(ReadOnlySpan<long> pairs)
    {
        var seconds = new int[pairs.Length];
        for (var i = 0; i < pairs.Length; i++)
            seconds[i] = Pair.Second(pairs[i]);
        return seconds;
    }

    /// <summary>Keeps the cells from which a path reaches the end.</summary>
    private static Cell[] Trim(List<Cell> cells)
    {
        var before = cells
            .SelectMany((cell, at) => cell.Next, (cell, next) => (cell.Term, next))
            .ToLookup(link => cells[link.next].Term, link => link.Term);
        var live = Search(cells.Where(cell => cell.IsLast).Select(cell => cell.Term), term => before[term], _ => true)
            .ToHashSet();
        var kept = cells.FindAll(cell => live.Contains(cell.Term));
        var indexOf = kept.Index().ToDictionary(each => each.Item.Term, each => each.Index);
        int[] LiveNext(Cell cell) =>
            [.. cell.Next.Select(at => cells[at].Term).Where(live.Contains).Select(term => indexOf[term])];
        return [.. kept.Select(cell => cell with { Next = LiveNext(cell) })];
    }

    /// <summary>
    /// A method of its own, or <see cref="HasAllTypes"/> would allocate the lambda's captures on every call.
    /// </summary>
    private bool HasPathOfTypes(int x, PredicateTable types) => HasPath(c => types.Contains(x, c));

    private IEnumerable<int> Reachable(int[] from, Func<Cell, bool> passable) =>
        Search(from, at => Cells[at].Next, at => passable(Cells[at]));

    private static IEnumerable<int> Search(
        IEnumerable<int> from,
        Func<int, IEnumerable<int>> next,
        Func<int, bool> passable
    )
    {
        HashSet<int> seen = [];
        Stack<int> open = new(from);
        while (open.TryPop(out var at))
        {
            if (!seen.Add(at) || !passable(at))
                continue;
            yield return at;
            foreach (var each in next(at))
                open.Push(each);
        }
    }

    /// <param name="Next">Indexes into <see cref="Cells"/>.</param>
    /// <param name="IsLast">Whether a path may end here.</param>
    internal sealed record Cell(int Term, int[] Items, int[] Next, bool IsLast);
}
