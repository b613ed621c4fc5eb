using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// Joins consecutive triple patterns of a plan straight on a graph's sorted pairs. It backtracks over one row, and
/// allocates only for a solution.
/// </summary>
internal sealed class TripleJoin(Graph graph, QueryExecution run)
{
    private static readonly long[] OneMatch = [0];

    private readonly List<Source> sources = [];

    /// <summary>True if the pattern has a constant predicate, and not the same variable at both ends.</summary>
    public static bool Supports(TriplePattern pattern) =>
        !pattern.P.IsVariable && !(pattern.S.IsVariable && pattern.S.Code == pattern.O.Code);

    public void Add(TriplePattern pattern) => sources.Add(new Source(pattern.S, graph[run.Id(pattern.P)], pattern.O));

    public IEnumerable<int[]> Join(int[] input)
    {
        int[] row = [.. input];
        var cursors = new Cursor[sources.Count];
        cursors[0] = Open(sources[0], row);
        for (var level = 0; Next(cursors, level, row); level = cursors.Length - 1)
            yield return [.. row];
    }

    /// <summary>Fills the row with the next solution, going on from the cursor at <paramref name="level"/>.</summary>
    private bool Next(Cursor[] cursors, int level, int[] row)
    {
        while (level >= 0)
        {
            run.Budget.Tick();
            if (!cursors[level].Bind(row))
                level--;
            else if (++level == cursors.Length)
                return true;
            else
                cursors[level] = Open(sources[level], row);
        }
        return false;
    }

    private Cursor Open(Source source, int[] row)
    {
        var s = run.Id(source.S, row);
        var o = run.Id(source.O, row);
        if (s == Vocabulary.None && o == Vocabulary.None)
            return new Cursor(source.Relation.BySubject, 0, long.MaxValue, source.S.Code, source.O.Code);
        if (source.Relation.IsPatched(inOrderOfObjects: s == Vocabulary.None))
            return OpenPatched(source, s, o);
        if (s == Vocabulary.None)
            return OpenRange(source, source.Relation.ByObject, o, source.S.Code);
        var pairs = source.Relation.BySubject;
        if (o == Vocabulary.None)
            return OpenRange(source, pairs, s, source.O.Code);
        var pair = Pair.Of(s, o);
        return new Cursor(pairs, source.Seek(pairs, pair), pair, Cursor.NoSlot, Cursor.NoSlot);
    }

    /// <summary>Looks through a patch, since a few look-ups do not repay copying the relation.</summary>
    private static Cursor OpenPatched(Source source, int s, int o)
    {
        if (s != Vocabulary.None && o != Vocabulary.None)
            return new Cursor(
                source.Relation.Contains(s, o) ? OneMatch : [],
                0,
                long.MaxValue,
                Cursor.NoSlot,
                Cursor.NoSlot
            );
        var (found, slot) =
            s == Vocabulary.None
                ? (source.Relation.WithObject(o), source.S.Code)
                : (source.Relation.WithSubject(s), source.O.Code);
        return new Cursor(found.Array!, found.Offset, found.Count == 0 ? -1 : found[^1], Cursor.NoSlot, slot);
    }

    /// <summary>A cursor over the pairs with a given first half, which binds their second half to a slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Cursor OpenRange(Source source, long[] pairs, int first, int slot)
    {
        var start = source.Seek(pairs, Pair.Of(first, 0));
        return new Cursor(pairs, start, Pair.Of(first, int.MaxValue), Cursor.NoSlot, slot);
    }

    private sealed record Source(QueryTerm S, Relation Relation, QueryTerm O)
    {
        private int last;

        // Earlier patterns mostly give their values in ascending order, so the place sought is just after the last one.
        public int Seek(long[] pairs, long key)
        {
            var isAhead = last > 0 && pairs[last - 1] < key;
            last = isAhead ? SortedPairs.Gallop(pairs, last, key) : SortedPairs.LowerBound(pairs, key);
            return last;
        }
    }

    /// <summary>
    /// The pairs from an index up to the value <paramref name="limit"/>, and the slots that their halves go to.
    /// </summary>
    private struct Cursor(long[] pairs, int at, long limit, int firstSlot, int secondSlot)
    {
        public const int NoSlot = -1;

        /// <summary>Binds the slots to the next pair, or unbinds them when there is none.</summary>
        public bool Bind(int[] row)
        {
            var found = at < pairs.Length && pairs[at] <= limit;
            var pair = found ? pairs[at++] : Pair.Of(Vocabulary.None, Vocabulary.None);
            if (firstSlot != NoSlot)
                row[firstSlot] = Pair.First(pair);
            if (secondSlot != NoSlot)
                row[secondSlot] = Pair.Second(pair);
            return found;
        }
    }
}
