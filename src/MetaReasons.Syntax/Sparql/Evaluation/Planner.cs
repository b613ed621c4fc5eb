using MetaReasons.Engine.Graphs;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>One step of a plan: it gives the rows that follow from one row.</summary>
internal delegate IEnumerable<int[]> Step(int[] row, Frame frame);

/// <summary>
/// Orders a group: the cheapest join first, never across OPTIONAL, MINUS or BIND, and each filter as early as it can
/// run.
/// </summary>
internal sealed class Planner
{
    private readonly GroupPattern group;
    private readonly Frame frame;
    private readonly CostEstimator costs;
    private readonly HashSet<int> bound;
    private readonly List<Expression> waiting;
    private readonly List<Step> steps = [];
    private (TripleJoin Join, int Steps)? latest;

    private Planner(GroupPattern group, int[] entry, int[] row, Frame frame)
    {
        this.group = group;
        this.frame = frame;
        costs = new CostEstimator(entry, row, frame);
        bound = [.. entry];
        waiting = [.. group.Filters];
    }

    public static Step[] PlanFor(GroupPattern group, int[] row, Frame frame)
    {
        if (!frame.Graph.Plans.TryGetValue(group, out var plans))
            frame.Graph.Plans[group] = plans = new(Rows.Comparer);
        int[] entry = [.. group.Mentioned.Where(slot => row[slot] != Vocabulary.None)];
        if (!plans.TryGetValue(entry, out var plan))
            plans[entry] = plan = new Planner(group, entry, row, frame).Plan();
        return plan;
    }

    private Step[] Plan()
    {
        PlaceFilters();
        List<Pattern> joins = [];
        foreach (var pattern in group.Steps)
        {
            if (pattern.Commutes)
            {
                joins.Add(pattern);
                continue;
            }
            Order(joins);
            Place(pattern);
            if (pattern is BindPattern)
                costs.Assume(pattern.InScope);
        }
        Order(joins);
        AddFilter([.. waiting]);
        return [.. steps];
    }

    private void Order(List<Pattern> joins)
    {
        HashSet<int> certain = [.. joins.SelectMany(join => join.Certain)];
        while (joins.Count > 0)
        {
            frame.Run.Budget.Check();
            PassEqualities(certain);
            var next = joins.Count == 1 || costs.Of(joins[0]) <= 0 ? joins[0] : joins.MinBy(costs.Of)!;
            joins.Remove(next);
            Place(next);
            costs.Learn(next, sample: joins.Count > 1);
        }
    }

    private void Place(Pattern pattern)
    {
        if (pattern is TriplePattern triple && TripleJoin.Supports(triple) && frame.Graph.Statements is Graph graph)
            JoinAtEnd(graph).Add(triple);
        else
            steps.Add((row, at) => Joins.Join(pattern, row, at));
        bound.UnionWith(pattern.Certain);
        PlaceFilters();
    }

    /// <summary>The last step if it joins triple patterns, or else a new one that does.</summary>
    private TripleJoin JoinAtEnd(Graph graph)
    {
        if (latest?.Steps == steps.Count)
            return latest.Value.Join;
        var join = new TripleJoin(graph, frame.Run);
        steps.Add((row, _) => join.Join(row));
        latest = (join, steps.Count);
        return join;
    }

    /// <summary>Adds the waiting filters whose variables no later step can bind.</summary>
    private void PlaceFilters()
    {
        Predicate<Expression> ready = filter =>
            !filter.IsVolatile && filter.Variables.All(slot => bound.Contains(slot) || !group.InScope.Contains(slot));
        AddFilter([.. waiting.FindAll(ready)]);
        waiting.RemoveAll(ready);
    }

    private void AddFilter(Expression[] filters)
    {
        if (filters.Length > 0)
            steps.Add((row, at) => Expressions.AllHold(filters, row, at) ? new[] { row } : []);
    }

    /// <summary>
    /// Binds a variable early where a filter equates it with a known term. See <see cref="Equation"/>.
    /// </summary>
    private void PassEqualities(HashSet<int> certain)
    {
        foreach (var filter in waiting)
        {
            if (Equation.Of(filter, bound.Contains) is not { } equation || !certain.Remove(equation.Open))
                continue;
            costs.Equate(equation);
            steps.Add((row, at) => equation.Bind(row, at.Run) is { } next ? [next] : []);
        }
    }
}
