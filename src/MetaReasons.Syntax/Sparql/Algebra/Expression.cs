using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Syntax.Sparql.Algebra;

/// <summary>An expression of a query, with the slots of the variables that it reads.</summary>
internal abstract class Expression(IEnumerable<int> variables, bool isVolatile)
{
    public HashSet<int> Variables { get; } = [.. variables];

    /// <summary>True if it may give another value each time, so that it must not be moved or repeated.</summary>
    public bool IsVolatile { get; } = isVolatile;
}

/// <summary>A variable or a constant.</summary>
internal sealed class NodeExpression(QueryTerm node) : Expression(QueryTerm.Variables(node), false)
{
    public QueryTerm Node { get; } = node;
}

/// <summary>
/// An operator or function by its upper-case name. It has no <see cref="Function"/> if the evaluator must handle it.
/// </summary>
internal sealed class Call(string name, Function? function, params Expression[] arguments)
    : Expression(
        arguments.SelectMany(argument => argument.Variables),
        name is "RAND" or "UUID" or "STRUUID" or "BNODE" || arguments.Any(argument => argument.IsVolatile)
    )
{
    public string Name { get; } = name;

    public Function? Function { get; } = function;

    public Expression[] Arguments { get; } = arguments;
}

/// <summary>Operators of one precedence, left to right. It is flat so that its length costs no stack.</summary>
internal sealed class Arithmetic(Expression[] operands, char[] operators)
    : Expression(operands.SelectMany(operand => operand.Variables), operands.Any(operand => operand.IsVolatile))
{
    public Expression[] Operands { get; } = operands;

    public char[] Operators { get; } = operators;
}

/// <summary>EXISTS or NOT EXISTS.</summary>
internal sealed class Exists(Pattern pattern, bool negated) : Expression(pattern.Mentioned, pattern.IsVolatile)
{
    public Pattern Pattern { get; } = pattern;

    public bool Negated { get; } = negated;
}
