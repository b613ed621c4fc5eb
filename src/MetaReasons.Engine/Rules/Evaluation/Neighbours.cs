using MetaReasons.Engine.Graphs;

namespace MetaReasons.Engine.Rules.Evaluation;

/// <summary>The objects of one subject, or going backward the subjects of one object, over the runs of a <see cref="Table"/>.</summary>
internal struct Neighbours(List<Relation> runs, int term, bool backward)
{
    private long[] pairs = [];
    private int run;
    private int at;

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
        while (at >= pairs.Length || Pair.First(pairs[at]) != term)
        {
            if (run == runs.Count)
                return false;
            if (backward && runs[run].WithObject(term) is var found)
                (pairs, at) = (found.Array!, found.Offset);
            else
                at = SortedPairs.LowerBound(pairs = runs[run].BySubject, Pair.Of(term, 0));
            run++;
        }
        return true;
    }

    public readonly List<int> ToList()
    {
        List<int> terms = [];
        foreach (var each in this)
            terms.Add(each);
        return terms;
    }
}
