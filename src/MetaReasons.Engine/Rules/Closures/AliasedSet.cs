using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Closures;

/// <summary>The shown statements of a closure that has aliases. They are spelled out only as they are listed.</summary>
/// <param name="plain">Statements as they are shown, none of which <paramref name="aliased"/> stands for.</param>
/// <param name="aliased">Facts about representatives.</param>
internal sealed class AliasedSet(Graph plain, Graph aliased, Equality equality, TermSource terms) : StatementSet
{
    private long count = -1;

    public override long Count => count >= 0 ? count : count = plain.Count + CountAliased();

    public override bool Contains(Triple triple) =>
        plain.Contains(triple)
        || (aliased.Contains(equality.Representative(triple)) && InferredFilter.Shows(triple, terms));

    public override IEnumerable<Triple> Match(int s, int p, int o) => plain.Match(s, p, o).Concat(Expand(s, p, o));

    public override long Estimate(int s, int p, int o)
    {
        const int Sample = 8;
        var pattern = equality.Representative(new Triple(s, p, o));
        var facts = aliased.Estimate(pattern.S, pattern.P, pattern.O);
        if (facts == 0)
            return plain.Estimate(s, p, o);
        var spread = aliased
            .Match(pattern.S, pattern.P, pattern.O)
            .Take(Sample)
            .Average(fact => (double)Names(s, fact.S).Length * Names(p, fact.P).Length * Names(o, fact.O).Length);
        return plain.Estimate(s, p, o) + (long)Math.Min(facts * spread, 1L << 50);
    }

    private int[] Names(int wanted, int representative) => equality.NamesFitting(wanted, representative);

    private IEnumerable<Triple> Expand(int s, int p, int o)
    {
        var pattern = equality.Representative(new Triple(s, p, o));
        foreach (var fact in aliased.Match(pattern.S, pattern.P, pattern.O))
        {
            var subjects = Names(s, fact.S);
            var objects = Names(o, fact.O);
            foreach (var predicate in Names(p, fact.P))
            {
                foreach (var subject in subjects)
                {
                    foreach (var value in objects)
                    {
                        var triple = new Triple(subject, predicate, value);
                        if (InferredFilter.Shows(triple, terms))
                            yield return triple;
                    }
                }
            }
        }
    }

    private long CountAliased()
    {
        long total = 0;
        foreach (var representative in aliased.Predicates)
        {
            // Only vocabulary predicates hide anything of their own, so all other names count alike.
            var names = equality.Names(representative).Where(terms.IsIri);
            foreach (var alike in names.GroupBy(p => Math.Min(p, Vocabulary.FirstFree)))
                total += alike.Count() * CountAs(alike.First(), aliased[representative]);
        }
        var axiomatic = InferredFilter
            .Axiomatic.All()
            .Count(triple => aliased.Contains(equality.Representative(triple)));
        return total - axiomatic;
    }

    /// <summary>How many statements the facts are shown as, under one name of their predicate.</summary>
    private long CountAs(int p, Relation facts)
    {
        Dictionary<int, (long Subjects, long Objects, long Both)> counts = [];
        long total = 0;
        foreach (var pair in facts.BySubject)
        {
            var s = CountNames(Pair.First(pair));
            var o = CountNames(Pair.Second(pair));
            total += s.Subjects * o.Objects;
            if (pair == Pair.Swap(pair) && !InferredFilter.ShowsReflexive(p))
                total -= s.Both;
        }
        return total;

        (long Subjects, long Objects, long Both) CountNames(int term)
        {
            if (counts.TryGetValue(term, out var found))
                return found;
            foreach (var name in equality.Names(term))
            {
                var asSubject = InferredFilter.ShowsSubject(name, p, terms) ? 1 : 0;
                var asObject = InferredFilter.ShowsObject(p, name, terms) ? 1 : 0;
                found = (found.Subjects + asSubject, found.Objects + asObject, found.Both + (asSubject & asObject));
            }
            return counts[term] = found;
        }
    }
}
