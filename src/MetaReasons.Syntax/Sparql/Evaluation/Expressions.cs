using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// Evaluates expressions on a row. Null is an error or an unbound variable; in a query that decides access,
/// <see cref="FailureLog.Pending"/> tells the two apart.
/// </summary>
internal static class Expressions
{
    public static bool AllHold(Expression[] conditions, int[] row, Frame frame)
    {
        foreach (var condition in conditions)
        {
            // A condition that fails leaves the row in doubt. One that only reads an unbound variable is false.
            var holds = Truth(condition, row, frame) ?? (frame.Run.Failures?.Take() is not null && frame.KeepsDoubtful);
            if (!holds)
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
        {
            var (expression, slot) = assignments[i];
            var id = Id(expression, result, frame);
            // A failed value that is matched against another could stand for any term, so no such row is certain.
            var isMatchedLater =
                FailureLog.IsMarker(id)
                && (result[slot] != Vocabulary.None || frame.Run.Failures!.JoinedSlots.Contains(slot));
            if (isMatchedLater)
            {
                if (frame.KeepsDoubtful)
                    throw frame.Run.Failures!.UndecidableError();
                return null;
            }
            result = Rows.With(result, slot, id);
        }
        return result;
    }

    /// <summary>The id of the value, or the marker of a failure.</summary>
    public static int Id(Expression expression, int[] row, Frame frame)
    {
        if (expression is NodeExpression plain)
            return frame.Run.Id(plain.Node, row);
        var value = Evaluate(expression, row, frame);
        if (value is null && frame.Run.Failures?.Take() is { } failure)
            return FailureLog.MarkerOf(failure);
        return frame.Run.Id(value);
    }

    public static Value? Evaluate(Expression expression, int[] row, Frame frame)
    {
        frame.Run.Budget.Tick();
        if (frame.Run.Failures is not { } failures)
            return Dispatch(expression, row, frame);

        // An expression that has a value has settled whatever failed inside it.
        var outer = failures.Pending;
        failures.Pending = null;
        var value = Dispatch(expression, row, frame);
        if (value is not null || failures.Pending is null || ReferenceEquals(outer, Failure.Undecided))
            failures.Pending = outer;
        return value;
    }

    /// <summary>Notes that an operation failed on these operands, and gives SPARQL's error.</summary>
    public static Value? Fail(string operation, Value[] operands, int[] row, Frame frame)
    {
        if (frame.Run.Failures is { } failures)
            failures.Pending = new Failure(row, () => $"{operation} fails on {Show(operands)}.");
        else if (operands is [{ IsTemporal: true } left, { IsTemporal: true } right])
            frame.Run.Monitor.Warn(
                $"{operation} gives no value for an xsd:{left.XsdName} and an xsd:{right.XsdName} here. "
                    + "Cast one of them, as in xsd:dateTime(?day)."
            );
        return null;
    }

    private static string Show(Value[] operands) =>
        string.Join(" and ", operands.Select(operand => Show(operand.Term)));

    private static string Show(Term term) => PrefixMap.Empty.Shorten(term).Replace($"^^<{Xsd.Namespace}", "^^<xsd:");

    private static Value? Dispatch(Expression expression, int[] row, Frame frame) =>
        expression switch
        {
            NodeExpression plain => Read(frame.Run.Id(plain.Node, row), frame),
            Call { Function: { } function } call => Apply(call, function, row, frame),
            Call call => Special(call, row, frame),
            Exists exists => Value.Of(HasMatch(exists, row, frame) ^ exists.Negated),
            _ => Compute((Arithmetic)expression, row, frame),
        };

    private static Value? Read(int id, Frame frame)
    {
        if (!FailureLog.IsMarker(id))
            return frame.Run.ValueOf(id);
        frame.Run.Failures!.Pending = FailureLog.FailureOf(id);
        return null;
    }

    private static bool? Truth(Expression expression, int[] row, Frame frame)
    {
        var value = Evaluate(expression, row, frame);
        if (value is not null && frame.Run.Failures is not null && StrictValues.HasNoTruth(value))
        {
            Fail("The test of truth", [value], row, frame);
            return null;
        }
        return value?.Truth;
    }

    /// <summary>True if the pattern of an EXISTS matches. Null if it matches only by rows that are in doubt.</summary>
    private static bool? HasMatch(Exists exists, int[] row, Frame frame)
    {
        var inner = frame with { Fixed = row, KeepsDoubtful = false };
        if (frame.Run.Failures is not { } failures)
            return Joins.Join(exists.Pattern, row, inner).Any();

        if (!exists.Variables.Any(slot => FailureLog.IsMarker(row[slot])))
        {
            if (Joins.Join(exists.Pattern, row, inner).Any())
                return true;
            if (!failures.HasFailed || !Joins.Join(exists.Pattern, row, inner.Opposite).Any())
                return false;
        }
        failures.Pending = Failure.Undecided;
        return null;
    }

    private static Value? Apply(Call call, Function function, int[] row, Frame frame)
    {
        var values = new Value[call.Arguments.Length];
        for (var i = 0; i < values.Length; i++)
        {
            if (Evaluate(call.Arguments[i], row, frame) is not { } value)
                return null;
            values[i] = value;
        }

        if (frame.Run.Failures is null)
            return function(values, frame.Run.Functions)
                ?? (values is [{ IsTemporal: true }, _] ? Fail($"'{call.Name}'", values, row, frame) : null);
        if (call.Name is "=" or "!=" && ComparesLanguageTags(call))
            values = Array.ConvertAll(values, InLowerCase);
        var result = StrictValues.Rejects(call.Name, values) ? null : function(values, frame.Run.Functions);
        return result ?? Fail($"'{call.Name}'", values, row, frame);
    }

    /// <summary>In a query that decides access, LANG(?x) = "en-gb" holds for en-GB too.</summary>
    private static bool ComparesLanguageTags(Call call) =>
        Array.Exists(call.Arguments, argument => argument is Call { Name: "LANG" });

    private static Value InLowerCase(Value value) =>
        value.Kind == ValueKind.String ? Value.Of(value.Text.ToLowerInvariant()) : value;

    /// <summary>Evaluates the forms that choose which of their arguments to evaluate.</summary>
    private static Value? Special(Call call, int[] row, Frame frame)
    {
        var arguments = call.Arguments;
        switch (call.Name)
        {
            case "BOUND":
                var id = Id(arguments[0], row, frame);
                return FailureLog.IsMarker(id) ? Read(id, frame) : Value.Of(id != Vocabulary.None);
            case "||":
                return Value.Of(Any(arguments.Select(operand => Truth(operand, row, frame))));
            case "&&":
                return Value.Of(!Any(arguments.Select(operand => !Truth(operand, row, frame))));
            case "IF":
                return Truth(arguments[0], row, frame) is { } truth
                    ? Evaluate(arguments[truth ? 1 : 2], row, frame)
                    : null;
            case "COALESCE":
                return Coalesce(arguments, row, frame);
            case "IN":
                return Value.Of(In(call, row, frame));
            default:
                return Unknown(call, row, frame);
        }
    }

    private static Value? Unknown(Call call, int[] row, Frame frame)
    {
        if (frame.Run.Failures is { } failures)
            failures.Pending = new Failure(row, () => $"The function {call.Name} is unknown.");
        else
            frame.Run.Monitor.Warn($"The function {call.Name} is unknown, so it gives no value.");
        return null;
    }

    private static Value? Coalesce(Expression[] arguments, int[] row, Frame frame)
    {
        foreach (var argument in arguments)
        {
            if (Evaluate(argument, row, frame) is { } value)
                return value;
            if (ReferenceEquals(frame.Run.Failures?.Pending, Failure.Undecided))
                break;
        }
        return null;
    }

    private static bool? In(Call call, int[] row, Frame frame)
    {
        var run = frame.Run;
        var list = call.Arguments.Skip(1);
        if (!run.ConstantLists.TryGetValue(call, out var ids))
        {
            // A list of constants that equal only themselves becomes a set of ids, once for the query.
            var plain = list.All(item =>
                item is NodeExpression { Node.IsVariable: false } constant
                && run.EqualsOnlyItself(run.Id(constant.Node))
            );
            ids = plain ? [.. list.Select(item => Id(item, row, frame))] : null;
            run.ConstantLists[call] = ids;
        }

        var value = Evaluate(call.Arguments[0], row, frame);
        if (value is null)
            return list.Any() ? null : false;
        if (ids is not null && value.Kind != ValueKind.Other)
            return ids.Contains(run.Id(value));
        return Any(list.Select(item => Evaluate(item, row, frame) is { } other ? Equal(value, other) : null));

        bool? Equal(Value left, Value right)
        {
            if (run.Failures is not null && ComparesLanguageTags(call))
            {
                left = InLowerCase(left);
                right = InLowerCase(right);
            }
            var isRejected = run.Failures is not null && StrictValues.AreIncomparable(left, right);
            var isEqual = isRejected ? null : Comparisons.Equal(left, right);
            if (isEqual is null)
                Fail("'IN'", [left, right], row, frame);
            return isEqual;
        }
    }

    /// <summary>Three-valued "or": true outweighs an error, and an error outweighs false.</summary>
    private static bool? Any(IEnumerable<bool?> truths)
    {
        bool? result = false;
        foreach (var truth in truths)
        {
            result |= truth;
            if (result == true)
                break;
        }
        return result;
    }

    private static Value? Compute(Arithmetic chain, int[] row, Frame frame)
    {
        var result = Evaluate(chain.Operands[0], row, frame);
        for (var i = 0; i < chain.Operators.Length && result is { } left; i++)
        {
            if (Evaluate(chain.Operands[i + 1], row, frame) is not { } right)
                return null;
            var areNumbers =
                left.Kind == ValueKind.Number
                && right.Kind == ValueKind.Number
                && (frame.Run.Failures is null || !StrictValues.AreIncomparable(left, right));
            var symbol = chain.Operators[i];
            result = areNumbers
                ? Value.Of(Number.Apply(symbol, left.Number, right.Number))
                : Temporals.Apply(symbol, left, right);
            result ??= Fail($"'{symbol}'", [left, right], row, frame);
        }
        return result;
    }
}
