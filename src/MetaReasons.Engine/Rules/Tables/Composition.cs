using MetaReasons.Engine.Graphs.Relations;

namespace MetaReasons.Engine.Rules.Tables;

/// <summary>The join x left y, y right z → x target z, which chains and hierarchies share.</summary>
/// <param name="ByValue">Whether y may be two literals with one value.</param>
internal readonly record struct Composition(
    Facts Facts,
    PredicateTable Left,
    PredicateTable Right,
    PredicateTable Target,
    bool ByValue = false
)
{
    public void JoinAll()
    {
        if (Left.Count == 0 || Right.Count == 0)
            return;
        var backward = Left.IsTransitive && !Right.IsTransitive;
        foreach (var run in (backward ? Right : Left).Runs)
            Walk(backward ? run.ByObject : run.BySubject, backward);
    }

    public void JoinLeft(Relation added)
    {
        if (Left.IsTransitive && added.Count > Left.Count / 2)
            JoinAll();
        else if (Right.Count > 0)
            Walk(added.BySubject, backward: false);
    }

    public void JoinRight(Relation added)
    {
        if (Right.IsTransitive && added.Count > Right.Count / 2)
            JoinAll();
        else if (Left.Count > 0)
            Walk(added.ByObject, backward: true);
    }

    /// <summary>
    /// Puts first the terms that reach most in a transitive table, so that none comes before one that is strictly below
    /// it.
    /// </summary>
    /// <param name="reaches">Counts that are kept from one call to the next.</param>
    public static void LowestFirst(
        List<long> terms,
        PredicateTable table,
        bool backward,
        Dictionary<int, int>? reaches = null
    )
    {
        if (terms.Count < 2)
            return;
        for (var i = 0; i < terms.Count; i++)
        {
            var term = (int)terms[i];
            if (reaches is null || !reaches.TryGetValue(term, out var reach))
            {
                reach = table.From(term, backward).Count();
                reaches?.Add(term, reach);
            }
            terms[i] = Pair.Of(-reach, term);
        }
        terms.Sort();
    }

    private void Walk(long[] pairs, bool backward)
    {
        var next = backward ? Left : Right;
        List<long> middles = [];
        Dictionary<int, int> reaches = [];
        for (var at = 0; at < pairs.Length; )
        {
            Facts.Monitor.ThrowIfCancelled();
            var start = Pair.First(pairs[at]);
            for (middles.Clear(); at < pairs.Length && Pair.First(pairs[at]) == start; at++)
            {
                middles.Add(Pair.Second(pairs[at]));
                if (!ByValue)
                    continue;
                foreach (var twin in Facts.Literals.Twins(Pair.Second(pairs[at])))
                    middles.Add(twin);
            }
            if (next.IsTransitive)
                LowestFirst(middles, next, backward, reaches);
            Step(start, middles, next, backward);
        }
    }

    private void Step(int start, List<long> middles, PredicateTable next, bool backward)
    {
        var reached = Facts.Marks.Cleared();
        foreach (var middle in middles)
        {
            // In a transitive table, a term that was reached leads nowhere new.
            if (next.IsTransitive && reached.Contains(Pair.Second(middle)))
                continue;
            foreach (var end in next.From(Pair.Second(middle), backward))
            {
                if (reached.Add(end))
                    Target.Add(backward ? end : start, backward ? start : end);
            }
        }
    }
}
