using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Removal;

/// <summary>
/// A short search from a doubted fact back to asserted ones, which keeps a removal from spreading through all that
/// merely could rest on it. It may miss a derivation, since the fact is then rederived, and must never invent one.
/// </summary>
internal sealed class Grounding(EarlierFacts old, Supports supports, Graph asserted, HashSet<Triple> gone)
{
    private const int MaxDepth = 9;
    private const int StepsForEachDepth = 400;

    private readonly HashSet<Triple> saved = [];
    private readonly Dictionary<Triple, int> tried = [];

    /// <summary>
    /// False if the schema may rest on data. The search takes the schema for granted, which would then be circular.
    /// </summary>
    private readonly bool maySearch = !SchemaMayRestOnData(old);

    /// <summary>True if the fact is asserted, or was found to follow from statements that are.</summary>
    public bool Saves(Triple fact)
    {
        for (var depth = 1; depth <= MaxDepth && !saved.Contains(fact); depth *= 3)
        {
            tried.Clear();
            supports.Limit = old.Steps + StepsForEachDepth;
            Search(fact, maySearch && !old.IsSchema(fact) ? depth : 0);
        }
        supports.Limit = long.MaxValue;
        return saved.Contains(fact);
    }

    private static bool SchemaMayRestOnData(EarlierFacts old)
    {
        var concluded = old.Checkpoint.Axioms.Conclusions;
        var equality = old.Closure.Equality;
        foreach (var p in concluded.ByProperty.Keys)
        {
            if (p == Rdf.Type || Fixpoint.IsSchema(p))
                return true;
        }
        foreach (var c in SortedPairs.Firsts(old.Declarations.BySubject))
        {
            if (concluded.ByClass.ContainsKey(c))
                return true;
            var subclasses = old.From(c, Rdfs.SubClassOf, backward: true);
            if (subclasses.Any(pair => Pair.Second(pair) != c && Pair.Second(pair) != Owl.Nothing))
                return true;
        }
        if (equality.IsEmpty)
            return false;
        return old.Closure.Parts.Aliased.Predicates.Any(Fixpoint.IsSchema)
            || old.Declarations.BySubject.Any(pair => equality.HasAlias(Pair.Second(pair)));
    }

    private bool Search(Triple fact, int depth)
    {
        if (saved.Contains(fact))
            return true;
        // A fact about aliases stands for several statements, and one of them being safe says nothing of the others.
        if (old.Closure.Equality.HasAlias(fact) || gone.Contains(fact))
            return false;
        if (!asserted.Contains(fact))
        {
            if (depth <= tried.GetValueOrDefault(fact))
                return false;
            tried[fact] = depth;
            if (!supports.Any(fact, premise => Search(premise, depth - 1)) || supports.HasGivenUp)
                return false;
        }
        saved.Add(fact);
        return true;
    }
}
