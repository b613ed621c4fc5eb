using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Graphs.Relations;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Rules.Evaluation;
using MetaReasons.Engine.Rules.Tables;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Engine.Rules.Removal;

/// <summary>
/// The closure that a <see cref="Retraction"/> reads, and the steps that it may take before closing anew would be
/// cheaper.
/// </summary>
internal sealed class EarlierFacts
{
    private readonly long budget;

    public EarlierFacts(Closure closure, Checkpoint checkpoint)
    {
        Closure = closure;
        Checkpoint = checkpoint;
        budget = 20_000 + (closure.Facts.Count / 2);
        Graph = closure.Facts;
        foreach (var (key, pairs) in checkpoint.Auxiliary)
        {
            if (key == Facts.Declarations)
                Declarations = pairs;
            else
                Graph = Graph.Union(Graph.Of([key], _ => pairs));
        }
    }

    public Closure Closure { get; }

    public Checkpoint Checkpoint { get; }

    /// <summary>The facts, with the tables of partial chains.</summary>
    public Graph Graph { get; }

    public Relation Declarations { get; } = Relation.Empty;

    public long Steps { get; private set; }

    public bool IsOverBudget => Steps > budget;

    public bool TakeStep() => ++Steps <= budget;

    public bool Contains(Triple fact) => Graph.Contains(fact);

    public bool IsSchema(Triple fact) =>
        Fixpoint.IsSchema(fact.P) || (fact.P == Rdf.Type && Declarations.Contains(fact.O, fact.S));

    public bool IsTransitive(int p) => Array.IndexOf(Checkpoint.Transitive, p) >= 0;

    /// <summary>Pairs whose second ids are the objects of the term or, going backward, its subjects.</summary>
    public ArraySegment<long> From(int term, int p, bool backward = false) =>
        backward ? Graph[p].WithObject(term) : Graph[p].WithSubject(term);
}
