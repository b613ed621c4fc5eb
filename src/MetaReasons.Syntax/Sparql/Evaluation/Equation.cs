using MetaReasons.Syntax.Sparql.Algebra;

namespace MetaReasons.Syntax.Sparql.Evaluation;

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
    /// Binds the open variable to the known term, or returns null if the filter cannot hold. The row is left as it is
    /// if several terms can equal the known one, as with a number.
    /// </summary>
    public int[]? Bind(int[] row, QueryExecution run)
    {
        var id = run.Id(Known, row);
        if (FailureLog.IsMarker(id))
            return row;
        var equalsOneTerm =
            ByValue || run.Failures is not null ? run.EqualsOnlyItself(id) : run.Terms.Spellings(id).Length == 1;
        return equalsOneTerm ? Rows.With(row, Open, id) : row;
    }
}
