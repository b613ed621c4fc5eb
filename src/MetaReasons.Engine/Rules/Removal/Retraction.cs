using MetaReasons.Engine.Datatypes;
using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Aliases;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Removal;

/// <summary>
/// Delete and rederive, under a schema that stays as it is. A fact is doubted when a premise of it goes, and goes in
/// turn unless a <see cref="Grounding"/> saves it. A class of aliases that is doubted goes with every fact about it,
/// and is built again from what is asserted of its names.
/// </summary>
internal sealed class Retraction
{
    private readonly Closure earlier;
    private readonly Graph asserted;
    private readonly EarlierFacts old;
    private readonly Supports supports;
    private readonly HashSet<Triple> gone = [];
    private readonly HashSet<int> split = [];
    private readonly Queue<Triple> doubted = [];

    private Retraction(
        Closure earlier,
        Checkpoint checkpoint,
        Graph asserted,
        Literals? literals,
        HashSet<int> vanished,
        TermSource terms
    )
    {
        this.earlier = earlier;
        this.asserted = asserted;
        old = new EarlierFacts(earlier, checkpoint);
        supports = new Supports(old, literals, vanished, terms);
    }

    /// <summary>
    /// Works out what survives a removal. Null where closing anew is cheaper, or is the only way that is known to be
    /// right.
    /// </summary>
    /// <param name="literals">
    /// Those of <paramref name="asserted"/>, which lacks the <paramref name="vanished"/> ones.
    /// </param>
    public static Remainder? Of(
        Closure earlier,
        Graph asserted,
        Graph removed,
        Literals? literals,
        HashSet<int> vanished,
        TermSource terms,
        ProgressMonitor monitor
    )
    {
        if (earlier.Checkpoint is not { } checkpoint)
            return null;
        if (Array.Exists(checkpoint.Used, term => term is Owl.SameAs or Rdf.Type))
            return null;
        var retraction = new Retraction(earlier, checkpoint, asserted, literals, vanished, terms);
        foreach (var statement in removed.All())
            retraction.Doubt(earlier.Equality.Representative(statement));
        foreach (var literal in vanished)
        {
            foreach (var pair in earlier.Facts[Rdf.Type].WithSubject(literal))
                retraction.Doubt(new Triple(literal, Rdf.Type, Pair.Second(pair)));
        }
        return retraction.Delete(monitor) ? retraction.Rederive(checkpoint, monitor) : null;
    }

    private void Doubt(Triple fact)
    {
        if (old.TakeStep() && old.Contains(fact) && !gone.Contains(fact))
            doubted.Enqueue(fact);
    }

    /// <summary>
    /// Takes out each doubted fact that cannot be saved. Returns false if that reaches the schema, or takes too long.
    /// </summary>
    private bool Delete(ProgressMonitor monitor)
    {
        var grounding = new Grounding(old, supports, asserted, gone);
        var consequences = new Consequences(old, Doubt);
        while (!old.IsOverBudget && doubted.TryDequeue(out var fact))
        {
            monitor.ThrowIfCancelled();
            if (gone.Contains(fact) || grounding.Saves(fact))
                continue;
            if (old.IsSchema(fact))
                return false;
            gone.Add(fact);
            consequences.Of(fact);
            if (fact.P == Owl.SameAs && earlier.Equality.HasAlias(fact.S) && split.Add(fact.S))
            {
                foreach (var about in old.Graph.Mentioning([fact.S]).All())
                    Doubt(about);
            }
        }
        return !old.IsOverBudget;
    }

    private Remainder? Rederive(Checkpoint checkpoint, ProgressMonitor monitor)
    {
        var deleted = Graph.Of(gone);
        var again = new GraphBuilder();
        Func<Triple, bool> stays = premise => !gone.Contains(premise);
        foreach (var fact in gone)
        {
            monitor.ThrowIfCancelled();
            // Whatever follows about a split class has a premise about it, so its asserted statements bring all of that
            // back.
            var isOfSplitClass = split.Contains(fact.S) || split.Contains(fact.P) || split.Contains(fact.O);
            if (!isOfSplitClass && (IsAsserted(fact) || supports.Any(fact, stays)))
                again.Add(fact);
            if (old.IsOverBudget)
                return null;
        }
        int[] names = [.. split.SelectMany(earlier.Equality.Names)];
        var ofClosure = Graph.Of(deleted.Predicates.Where(p => p > Facts.Declarations), p => deleted[p]);
        var equality =
            split.Count == 0
                ? earlier.Equality
                : new Equality([.. earlier.Equality.Classes.Where(members => !split.Contains(members[0]))]);
        var auxiliary = Array.ConvertAll(checkpoint.Auxiliary, table =>
            (table.Key, table.Pairs.Except(deleted[table.Key]))
        );
        return new Remainder(
            Facts: earlier.Facts.Except(ofClosure),
            Equality: equality,
            Checkpoint: checkpoint with
            {
                Auxiliary = auxiliary,
            },
            Gone: ofClosure,
            Again: again.Build().Union(asserted.Mentioning(names)),
            Separated: names
        );
    }

    private bool IsAsserted(Triple fact)
    {
        var equality = earlier.Equality;
        if (!equality.HasAlias(fact))
            return asserted.Contains(fact);
        foreach (var p in equality.Names(fact.P))
        {
            foreach (var s in equality.Names(fact.S))
            {
                foreach (var pair in asserted[p].WithSubject(s))
                {
                    if (!old.TakeStep() || equality.Representative(Pair.Second(pair)) == fact.O)
                        return true;
                }
            }
        }
        return false;
    }
}
