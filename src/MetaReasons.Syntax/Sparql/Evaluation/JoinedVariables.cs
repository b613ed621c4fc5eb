using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// Finds the variables that two parts of a query share, so that the value from one is matched against the other.
/// </summary>
internal sealed class JoinedVariables
{
    private readonly HashSet<int> joined = [];

    public static IReadOnlySet<int> Of(Selection selection)
    {
        var finder = new JoinedVariables();
        finder.Visit(selection);
        return finder.joined;
    }

    private void Visit(Selection selection)
    {
        joined.UnionWith(selection.Values?.Slots ?? []);
        Visit(selection.Where);
        Visit(selection.Having);
        Visit(selection.GroupBy.Concat(selection.Computed).Select(assignment => assignment.Expression));
        Visit(selection.Aggregates.Select(aggregate => aggregate.Argument).OfType<Expression>());
        Visit(selection.OrderBy.Select(key => key.Expression));
    }

    private void Visit(Pattern pattern)
    {
        switch (pattern)
        {
            case GroupPattern group:
                HashSet<int> seen = [];
                joined.UnionWith(group.Steps.SelectMany(step => step.InScope).Where(slot => !seen.Add(slot)));
                Array.ForEach(group.Steps, Visit);
                Visit(group.Filters);
                break;
            case UnionPattern union:
                Array.ForEach(union.Branches, Visit);
                break;
            case GraphPattern graph:
                Visit(graph.Body);
                break;
            case OptionalPattern optional:
                Visit(optional.Body);
                Visit(optional.Conditions);
                break;
            case MinusPattern minus:
                joined.UnionWith(minus.Shared);
                Visit(minus.Body);
                break;
            case BindPattern bind:
                Visit([bind.Assignment.Expression]);
                break;
            case SubqueryPattern subquery:
                Visit(subquery.Selection);
                break;
        }
    }

    private void Visit(IEnumerable<Expression> expressions)
    {
        foreach (var expression in expressions)
        {
            if (expression is Exists exists)
                Visit(exists.Pattern);
            else if (expression is Call call)
                Visit(call.Arguments);
            else if (expression is Arithmetic arithmetic)
                Visit(arithmetic.Operands);
        }
    }
}
