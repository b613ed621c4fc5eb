using MetaReasons.Core.Sparql.Algebra;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>
/// A filter <c>?open = known</c>. Binding the variable ahead of a join that is certain to bind it turns a scan into a
/// look-up.
/// </summary>
internal readonly record struct Equation(int Open, QueryTerm Known, bool ByValue)
{
    public static Equation? Of(Expression filter, Func<int, bool> isBound)
    {
        if (filter is not Call { Name: "=" or "SAMETERM", Arguments: [NodeExpression left, NodeExpression right] } call)
            return null;
        var (known, open) = IsKnown(left.Node) ? (left.Node, right.Node) : (right.Node, left.Node);
        return IsKnown(known) && !IsKnown(open) ? new Equation(open.Code, known, call.Name == "=") : null;

        bool IsKnown(QueryTerm node) => !node.IsVariable || isBound(node.Code);
    }

    /// <summary>
    /// Leaves the row as it is for a value that several terms spell, such as a number. Null if the filter cannot hold.
    /// </summary>
    public int[]? Bind(int[] row, QueryExecution run)
    {
        var id = run.Id(Known, row);
        var hasOneSpelling =
            !FailureLog.IsMarker(id)
            && (ByValue || run.Failures is not null ? run.EqualsOnlyItself(id) : run.Terms.Spellings(id).Length == 1);
        return hasOneSpelling ? Rows.With(row, Open, id) : row;
    }
}
