using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Steps;

/// <summary>
/// Answers patterns with the statements that hold, under every name of their terms, the asserted ones first.
/// </summary>
/// <param name="closure">Null to match the asserted statements alone.</param>
internal sealed class Matcher(Closure? closure, Graph asserted, ProgressMonitor monitor)
{
    public bool Holds(Triple statement) => closure?.Holds(statement) ?? asserted.Contains(statement);

    public IEnumerable<int> Objects(int s, int p) =>
        Match(new Triple(s, p, Vocabulary.None)).Select(statement => statement.O);

    /// <summary>Each way to extend the values so that all patterns hold. It recurses once for each pattern.</summary>
    public IEnumerable<int[]> Join(Triple[] patterns, int[] values)
    {
        monitor.ThrowIfCancelled();
        var best = -1;
        var fewest = long.MaxValue;
        for (var i = 0; i < patterns.Length; i++)
        {
            var pattern = Rule.Fill(patterns[i], values);
            var isGround = pattern is { S: not Vocabulary.None, P: not Vocabulary.None, O: not Vocabulary.None };
            if (isGround)
            {
                if (!Holds(pattern))
                    return [];
                continue;
            }
            var count = Estimate(pattern);
            if (count == 0)
                return [];
            if (count < fewest)
            {
                best = i;
                fewest = count;
            }
        }
        return best < 0 ? [values] : Extend(patterns, patterns[best], values);
    }

    private IEnumerable<int[]> Extend(Triple[] patterns, Triple next, int[] values) =>
        Match(Rule.Fill(next, values))
            .SelectMany(statement => Rule.Bind(next, statement, values) is { } bound ? Join(patterns, bound) : []);

    private IEnumerable<Triple> Match(Triple pattern)
    {
        var stated = asserted.Match(pattern.S, pattern.P, pattern.O);
        if (closure is null)
            return stated;
        var derived =
            from stored in Stored(pattern)
            from fact in Facts(stored)
            from s in Names(pattern.S, fact.S)
            from p in Names(pattern.P, fact.P)
            from o in Names(pattern.O, fact.O)
            select new Triple(s, p, o);
        return stated.Concat(derived.Where(statement => !asserted.Contains(statement)).Distinct());
    }

    private IEnumerable<Triple> Facts(Triple stored)
    {
        var facts = closure!.Facts.Match(stored.S, stored.P, stored.O);
        return IsReflexive(stored) ? facts.Append(stored with { P = Owl.SameAs }) : facts;
    }

    private long Estimate(Triple pattern)
    {
        if (closure is null)
            return asserted.Estimate(pattern.S, pattern.P, pattern.O);
        long count = 0;
        foreach (var stored in Stored(pattern))
            count += closure.Facts.Estimate(stored.S, stored.P, stored.O) + (IsReflexive(stored) ? 1 : 0);
        return pattern.P == Owl.SameAs
            ? count * Math.Max(1, closure.Equality.Aliases(Math.Max(pattern.S, pattern.O)).Length)
            : count;
    }

    /// <summary>
    /// The pattern as the closure may store it: with representatives, and with any form of a literal.
    /// </summary>
    private Triple[] Stored(Triple pattern)
    {
        var fact = closure!.Equality.Representative(pattern);
        var subjects = Forms(fact.S);
        var objects = Forms(fact.O);
        return subjects.Length + objects.Length == 2
            ? [fact]
            : [.. from s in subjects from o in objects select new Triple(s, fact.P, o)];
    }

    /// <summary>True if eq-ref gives a match, which the closure need not have stored.</summary>
    private bool IsReflexive(Triple stored) =>
        closure!.Reasoning == Reasoning.OwlRl
        && stored is { S: not Vocabulary.None, P: Vocabulary.None }
        && stored.S == stored.O;

    private int[] Forms(int term) => term == Vocabulary.None ? [term] : closure!.Forms(term);

    private int[] Names(int wanted, int representative) => closure!.Equality.NamesFitting(wanted, representative);
}
