using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Core.Sparql.Values;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>Evaluates expressions on a row. Null is an error or an unbound variable.</summary>
internal static class Expressions
{
    public static bool AllHold(Expression[] conditions, int[] row, Frame frame)
    {
        foreach (var condition in conditions)
        {
            if (Evaluate(condition, row, frame)?.Truth != true)
                return false;
        }
        return true;
    }

    /// <summary>The row with the assignments made; null if one contradicts a parameter.</summary>
    public static int[]? Assign(Assignment[] assignments, int[] row, Frame frame)
    {
        frame.Run.Functions.NextSolution();
        int[]? result = row;
        for (var i = 0; i < assignments.Length && result is not null; i++)
            result = Rows.With(result, assignments[i].Slot, Id(assignments[i].Expression, result, frame));
        return result;
    }

    public static int Id(Expression expression, int[] row, Frame frame) =>
        expression is NodeExpression plain ? frame.Run.Id(plain.Node, row) : frame.Run.Id(Evaluate(expression, row, frame));

    public static Value? Evaluate(Expression expression, int[] row, Frame frame)
    {
        frame.Run.Budget.Tick();
        return expression switch
        {
            NodeExpression plain => frame.Run.ValueOf(frame.Run.Id(plain.Node, row)),
            Call { Function: { } function } call => Apply(function, call.Arguments, row, frame),
            Call call => Special(call, row, frame),
            Exists exists => Value.Of(Joins.Join(exists.Pattern, row, frame with { Fixed = row }).Any() != exists.Negated),
            _ => Compute((Arithmetic)expression, row, frame),
        };
    }

    private static Value? Apply(Function function, Expression[] arguments, int[] row, Frame frame)
    {
        var values = new Value[arguments.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (Evaluate(arguments[i], row, frame) is not { } value)
                return null;
            values[i] = value;
        }
        return function(values, frame.Run.Functions);
    }

    private static Value? Special(Call call, int[] row, Frame frame)
    {
        var arguments = call.Arguments;
        switch (call.Name)
        {
            case "BOUND":
                return Value.Of(Id(arguments[0], row, frame) != Vocabulary.None);
            case "||":
                return Value.Of(Any(arguments.Select(operand => Evaluate(operand, row, frame)?.Truth)));
            case "&&":
                return Value.Of(!Any(arguments.Select(operand => !Evaluate(operand, row, frame)?.Truth)));
            case "IF":
                return Evaluate(arguments[0], row, frame)?.Truth is { } truth ? Evaluate(arguments[truth ? 1 : 2], row, frame) : null;
            case "COALESCE":
                return arguments.Select(argument => Evaluate(argument, row, frame)).FirstOrDefault(value => value is not null);
            case "IN":
                return Value.Of(In(call, row, frame));
            default:
                frame.Run.Work.Warn($"The function {call.Name} is unknown, so it gives no value.");
                return null;
        }
    }

    private static bool? In(Call call, int[] row, Frame frame)
    {
        var (run, list) = (frame.Run, call.Arguments.Skip(1));
        if (!run.ConstantLists.TryGetValue(call, out var ids))
        {
            var plain = list.All(item => item is NodeExpression { Node.IsVariable: false } constant && run.EqualsOnlyItself(run.Id(constant.Node)));
            run.ConstantLists[call] = ids = plain ? [.. list.Select(item => Id(item, row, frame))] : null;
        }
        var value = Evaluate(call.Arguments[0], row, frame);
        return ids is not null && value is { Kind: not ValueKind.Other }
            ? ids.Contains(run.Id(value))
            : Any(list.Select(item => value is not null && Evaluate(item, row, frame) is { } other ? Comparisons.Equal(value, other) : null));
    }

    /// <summary>Three-valued "or": true outweighs an error, and an error outweighs false.</summary>
    private static bool? Any(IEnumerable<bool?> truths)
    {
        bool? result = false;
        foreach (var truth in truths)
        {
            if ((result |= truth) == true)
                break;
        }
        return result;
    }

    private static Value? Compute(Arithmetic chain, int[] row, Frame frame)
    {
        var result = Operand(0);
        for (var i = 0; i < chain.Operators.Length && result is { } left; i++)
            result = Operand(i + 1) is { } right ? Number.Apply(chain.Operators[i], left, right) : null;
        return Value.Of(result);

        Number? Operand(int at) => Evaluate(chain.Operands[at], row, frame) is { Kind: ValueKind.Number } value ? value.Number : null;
    }
}
