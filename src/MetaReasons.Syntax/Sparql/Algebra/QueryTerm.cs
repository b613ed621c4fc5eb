namespace MetaReasons.Syntax.Sparql.Algebra;

/// <summary>
/// A variable, as its slot in a row, or a constant, as the complement of its place in <see cref="Symbols"/>.
/// </summary>
internal readonly record struct QueryTerm(int Code)
{
    public bool IsVariable => Code >= 0;

    public static IEnumerable<int> Variables(params QueryTerm[] nodes) =>
        nodes.Where(node => node.IsVariable).Select(node => node.Code);
}
