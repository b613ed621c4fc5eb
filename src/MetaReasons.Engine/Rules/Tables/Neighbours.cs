using System.Runtime.CompilerServices;
using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Engine.Rules.Tables;

/// <summary>
/// The objects of one subject, or going backward the subjects of one object, over the runs of a
/// <see cref="PredicateTable"/>.
/// </summary>
internal struct Neighbours(List<Relation> runs, int term, bool backward)
{
    private long[] pairs = [];
    private int run;
    private int at;
    private int end;

    public readonly int Current => Pair.Second(pairs[at]);

    public readonly int Count()
    {
        var count = 0;
        foreach (var each in runs)
            count += backward ? each.CountWithObject(term) : each.WithSubject(term).Count;
        return count;
    }

    public readonly Neighbours GetEnumerator() => this;

    public bool MoveNext()
    {
        at++;
        while (at >= end)
        {
            if (run == runs.Count)
                return false;
            var found = backward ? runs[run].WithObject(term) : runs[run].WithSubject(term);
            pairs = found.Array!;
            at = found.Offset;
            end = found.Offset + found.Count;
            run++;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly List<int> ToList()
    {
        List<int> terms = [];
        foreach (var each in runs)
        {
            foreach (var pair in (backward ? each.WithObject(term) : each.WithSubject(term)).AsSpan())
                terms.Add(Pair.Second(pair));
        }
        return terms;
    }

    /// <summary>Empties the set, and puts them in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly ScratchTermSet Into(ScratchTermSet set)
    {
        set.Cleared();
        foreach (var each in runs)
        {
            foreach (var pair in (backward ? each.WithObject(term) : each.WithSubject(term)).AsSpan())
                set.Add(Pair.Second(pair));
        }
        return set;
    }
}
