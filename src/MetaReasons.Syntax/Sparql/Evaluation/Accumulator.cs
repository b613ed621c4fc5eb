using System.Text;
using MetaReasons.Engine.Terms;
using MetaReasons.Syntax.Sparql.Algebra;
using MetaReasons.Syntax.Sparql.Context;
using MetaReasons.Syntax.Sparql.Values;

namespace MetaReasons.Syntax.Sparql.Evaluation;

/// <summary>
/// One aggregate over one group. COUNT, MIN, MAX and SAMPLE skip errors; the others give no value after one.
/// </summary>
internal sealed class Accumulator(Aggregate aggregate)
{
    public const int Bytes = 160;

    private readonly HashSet<int[]>? seen = aggregate.Distinct ? new(Rows.Comparer) : null;
    private long count;
    private Number? sum = Number.Integer(0);

    /// <summary>The sum, if the values are durations.</summary>
    private Value? length;
    private Value? chosen;
    private StringBuilder? text;
    private bool failed;

    /// <summary>The worst failure so far, as its marker in <see cref="FailureLog"/>. Zero if there was none.</summary>
    private int marker;

    private Value? Result =>
        aggregate.Name switch
        {
            "COUNT" => Value.Of(count),
            "MIN" or "MAX" or "SAMPLE" => chosen,
            _ when failed => null,
            "GROUP_CONCAT" => Value.Of(text?.ToString() ?? ""),
            "SUM" when length is not null => length,
            "AVG" when length is not null => Temporals.Apply('/', length, Value.Of(count)),
            "AVG" when count > 0 && sum is { } total => Value.Of(Number.Apply('/', total, Number.Integer(count))),
            _ => Value.Of(sum),
        };

    /// <summary>The id of the result, or the marker of a failure.</summary>
    public int ResultId(QueryExecution run) => FailureLog.IsMarker(marker) ? marker : run.Id(Result);

    public void Add(int[] row, Frame frame)
    {
        if (aggregate.Argument is not { } argument)
        {
            if (seen is null || IsNew([.. row.Where((_, slot) => frame.Run.Symbols.IsNamed(slot))], frame))
                count++;
            return;
        }
        var id = Expressions.Id(argument, row, frame);
        if (FailureLog.IsMarker(id))
        {
            // Where SPARQL skips the error, the aggregate has a value that COALESCE would take, but a doubtful one.
            marker = Math.Min(marker, SkipsErrors ? FailureLog.MarkerOf(Failure.Undecided) : id);
            return;
        }

        failed |= id == Vocabulary.None;
        if (id == Vocabulary.None || (seen is not null && !IsNew([id], frame)))
            return;
        count++;
        if (aggregate.Name == "COUNT")
            return;

        var value = frame.Run.ValueOf(id)!;
        if (frame.Run.Failures is { } failures && !Accepts(value))
        {
            Expressions.Fail(aggregate.Name, chosen is null ? [value] : [chosen, value], row, frame);
            var failure = failures.Take()!;
            marker = Math.Min(marker, FailureLog.MarkerOf(SkipsErrors ? Failure.Undecided : failure));
        }
        Add(value, frame.Run.Budget);
    }

    private bool SkipsErrors => aggregate.Name is "COUNT" or "MIN" or "MAX" or "SAMPLE";

    private bool Accepts(Value value) =>
        aggregate.Name switch
        {
            "SUM" or "AVG" when value.Kind == ValueKind.Duration => LengthWith(value) is not null,
            "SUM" or "AVG" => value.Kind == ValueKind.Number && length is null,
            "MIN" or "MAX" => chosen is null || !StrictValues.AreUnordered(chosen, value),
            "GROUP_CONCAT" => value.Kind != ValueKind.Blank,
            _ => true,
        };

    /// <summary>Null unless this value and all before it are durations.</summary>
    private Value? LengthWith(Value value)
    {
        if (value.Kind != ValueKind.Duration)
            return null;
        return length is null ? (count == 1 ? value : null) : Temporals.Apply('+', length, value);
    }

    private bool IsNew(int[] key, Frame frame)
    {
        if (!seen!.Add(key))
            return false;
        frame.Run.Budget.Hold(key.Length * sizeof(int));
        return true;
    }

    private void Add(Value value, QueryBudget budget)
    {
        switch (aggregate.Name)
        {
            case "SUM" or "AVG":
                length = LengthWith(value);
                sum =
                    sum is { } total && value.Kind == ValueKind.Number ? Number.Apply('+', total, value.Number) : null;
                break;
            case "GROUP_CONCAT":
                failed |= value.Kind == ValueKind.Blank;
                if (text is null)
                    text = new StringBuilder();
                else
                    text.Append(aggregate.Separator);
                text.Append(value.Text);
                Value.CheckLength(text.Length);
                budget.Hold(sizeof(char) * ((long)value.Text.Length + aggregate.Separator.Length));
                break;
            case "MIN" when Comparisons.Order(value, chosen) < 0:
            case "MAX" when Comparisons.Order(value, chosen) > 0:
                chosen = value;
                break;
            default:
                chosen ??= value;
                break;
        }
    }
}
