using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Evaluation;

internal delegate IEnumerable<int[]> Step(int[] row, Frame frame);

/// <summary>Orders a group: the cheapest join first, never across OPTIONAL, MINUS or BIND, and each filter as early as it can run.</summary>
internal sealed class Planner
{
    private readonly GroupPattern group;
    private readonly Frame frame;
    private readonly Costs costs;
    private readonly HashSet<int> bound;
    private readonly List<Expression> waiting;
    private readonly List<Step> steps = [];

    private Planner(GroupPattern group, int[] entry, int[] row, Frame frame) =>
        (this.group, this.frame, costs, bound, waiting) = (group, frame, new Costs(entry, row, frame), [.. entry], [.. group.Filters]);

    public static Step[] PlanFor(GroupPattern group, int[] row, Frame frame)
    {
        if (!frame.Graph.Plans.TryGetValue(group, out var plans))
            frame.Graph.Plans[group] = plans = new(Rows.Comparer);
        int[] entry = [.. group.Mentioned.Where(slot => row[slot] != Vocabulary.None)];
        return plans.TryGetValue(entry, out var plan) ? plan : plans[entry] = new Planner(group, entry, row, frame).Plan();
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
            costs.Assume(pattern is BindPattern ? pattern.InScope : []);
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
            var next = joins.Count == 1 ? joins[0] : joins.MinBy(costs.Of)!;
            joins.Remove(next);
            Place(next);
            costs.Learn(next, sample: joins.Count > 1);
        }
    }

    private void Place(Pattern pattern)
    {
        steps.Add((row, at) => Joins.Join(pattern, row, at));
        bound.UnionWith(pattern.Certain);
        PlaceFilters();
    }

    private void PlaceFilters()
    {
        Predicate<Expression> ready = filter => !filter.IsVolatile && filter.Variables.All(slot => bound.Contains(slot) || !group.InScope.Contains(slot));
        AddFilter([.. waiting.FindAll(ready)]);
        waiting.RemoveAll(ready);
    }

    private void AddFilter(Expression[] filters)
    {
        if (filters.Length > 0)
            steps.Add((row, at) => Expressions.AllHold(filters, row, at) ? new[] { row } : []);
    }

    /// <summary>Turns <c>FILTER(?a = known)</c> into a look-up, by binding ?a ahead of the joins that are certain to bind it.</summary>
    private void PassEqualities(HashSet<int> certain)
    {
        foreach (var filter in waiting)
        {
            if (filter is not Call { Name: "=" or "SAMETERM", Arguments: [NodeExpression left, NodeExpression right] } call)
                continue;
            var (known, open) = IsKnown(left.Node) ? (left.Node, right.Node) : (right.Node, left.Node);
            if (!IsKnown(known) || IsKnown(open) || !certain.Remove(open.Code))
                continue;
            costs.Equate(open, known);
            steps.Add((row, at) =>
                at.Run.Id(known, row) is var id && call.Name == "=" && !at.Run.EqualsOnlyItself(id) ? [row]
                : Rows.With(row, open.Code, id) is { } next ? [next] : []);
        }

        bool IsKnown(Node node) => !node.IsVariable || bound.Contains(node.Code);
    }
}
