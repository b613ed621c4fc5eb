using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Tables;

/// <summary>
/// eq-sym, eq-trans and eq-rep-s, -p and -o: merges the terms of pending owl:sameAs facts, and restates the facts of
/// the representatives that lose their place. What it cannot merge is left to <see cref="Substitution"/>.
/// </summary>
internal sealed class Merger(Facts facts, bool isResumed)
{
    /// <summary>
    /// How many rounds of merges scan the tables. That is cheapest for a few, but a long cascade repays sorting every
    /// table by object.
    /// </summary>
    private const int RoundsToScan = 4;

    // A resumed closure keeps its order by object, so looking up is cheap from the start.
    private int rounds = isResumed ? RoundsToScan : 0;

    public bool WouldMerge(ReadOnlySpan<long> ofRepresentatives)
    {
        foreach (var pair in ofRepresentatives)
        {
            var s = Pair.First(pair);
            var o = Pair.Second(pair);
            if (
                s != o
                && facts.Terms.IsLiteral(s) == facts.Terms.IsLiteral(o)
                && !(Vocabulary.IsBuiltIn(s) && Vocabulary.IsBuiltIn(o))
            )
                return true;
        }
        return false;
    }

    public void Merge(PredicateTable sameAs)
    {
        List<int> displaced = [];
        foreach (ref var pair in sameAs.Pending)
        {
            var s = Pair.First(pair);
            var o = Pair.Second(pair);
            var subjectIsLiteral = facts.Terms.IsLiteral(s);
            var objectIsLiteral = facts.Terms.IsLiteral(o);
            if (subjectIsLiteral && objectIsLiteral && s != o)
            {
                facts.EquatedLiterals.Add(pair);
                pair = Pair.Of(s, s);
            }
            else if (!subjectIsLiteral && !objectIsLiteral)
            {
                var loser = facts.Representatives.Merge(s, o);
                if (loser != Vocabulary.None)
                    displaced.Add(loser);
            }
        }
        if (displaced.Count == 0)
            return;
        rounds++;
        var marks = facts.Marks.Cleared();
        foreach (var term in displaced)
            marks.Add(term);
        foreach (var table in facts.Tables)
            Restate(table, displaced, marks);
    }

    /// <summary>
    /// Makes the facts that name a displaced term pending again. The next flush puts its representative in its place.
    /// </summary>
    private void Restate(PredicateTable table, List<int> displaced, ScratchTermSet isDisplaced)
    {
        facts.Monitor.ThrowIfCancelled();
        if (table.Predicate > 0 && isDisplaced.Contains(table.Predicate))
        {
            table.Add(table.Merged().BySubject);
            table.Retain(_ => false);
            return;
        }
        var before = table.Pending.Length;
        foreach (var run in table.Runs)
        {
            if (rounds <= RoundsToScan || displaced.Count > run.Count / 16)
                Scan(run, isDisplaced, table);
            else
                LookUp(run, displaced, table);
        }
        if (table.Pending.Length == before)
            return;
        facts.Changed = facts.Changed.With(table.Predicate);
        table.Outdated += table.Pending.Length - before;
        if (table.Outdated > table.Count / 4)
            facts.All(table.Predicate);
    }

    private static void Scan(Relation run, ScratchTermSet isDisplaced, PredicateTable table)
    {
        foreach (var pair in run.BySubject)
        {
            if (isDisplaced.Contains(Pair.First(pair)) || isDisplaced.Contains(Pair.Second(pair)))
                table.Add(Pair.First(pair), Pair.Second(pair));
        }
    }

    private static void LookUp(Relation run, List<int> displaced, PredicateTable table)
    {
        foreach (var term in displaced)
        {
            table.Add(run.WithSubject(term));
            foreach (var pair in run.WithObject(term))
                table.Add(Pair.Second(pair), term);
        }
    }
}
