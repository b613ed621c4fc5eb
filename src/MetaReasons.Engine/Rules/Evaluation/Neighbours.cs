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
            count += (backward ? each.WithObject(term) : each.WithSubject(term)).Count;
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
            pairs = backward ? runs[run].ByObject : runs[run].BySubject;
            at = SortedPairs.LowerBound(pairs, Pair.Of(term, 0));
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
