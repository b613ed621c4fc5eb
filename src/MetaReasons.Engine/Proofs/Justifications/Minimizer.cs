using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Rules;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Proofs.Justifications;

/// <summary>Shrinks statements that entail a claim, beside the free ones, until each is needed.</summary>
internal sealed class Minimizer(Claim claim, Graph free, Reasoning reasoning, TermSource terms, ProgressMonitor monitor)
{
    private readonly HashSet<int> claimed = [.. claim.Terms];

    public Closure Close(IEnumerable<Triple> statements) =>
        RuleSets.For(reasoning).Close(free.Union(Graph.Of(statements)), terms, monitor);

    public bool Entails(IEnumerable<Triple> statements) => claim.HoldsIn(Close(statements));

    /// <summary>
    /// Drops the statements that are not needed, one at a time. It suits a few statements of which most are needed.
    /// </summary>
    /// <param name="quickly">Tells whether statements entail the claim, or null to have them closed.</param>
    public Triple[] Trim(Triple[] statements, Func<HashSet<Triple>, bool?> quickly)
    {
        HashSet<Triple> kept = [.. statements];
        HashSet<Triple> needed = [];

        // A long path is tested as a whole, in place of one closure for each of its links.
        var shortest = free.IsEmpty ? 3 : 16;
        var paths = statements.Length < shortest ? [] : UnbranchedPath.In(statements, terms, OccursElsewhere);
        foreach (var path in paths.Where(path => path.Links.Count >= shortest))
        {
            if (!Entails(kept.Except(path.Links).Concat(path.Cut)))
                needed.UnionWith(path.Links);
            else if (Entails(kept.Except(path.Links)))
                kept.ExceptWith(path.Links);
        }
        foreach (var statement in statements.Except(needed))
        {
            if (kept.Remove(statement) && !(quickly(kept) ?? Entails(kept)))
                kept.Add(statement);
        }
        return Array.FindAll(statements, kept.Contains);
    }

    private bool OccursElsewhere(int term) =>
        claimed.Contains(term)
        || free[term].Count > 0
        || free.Estimate(term, Vocabulary.None, Vocabulary.None) > 0
        || free.Estimate(Vocabulary.None, Vocabulary.None, term) > 0;
}
