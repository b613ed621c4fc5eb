using System.Text;
using MetaReasons.Core.Sparql.Algebra;
using MetaReasons.Core.Sparql.Values;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Sparql.Evaluation;

/// <summary>One aggregate over one group. COUNT, MIN, MAX and SAMPLE skip errors; the others give no value after one.</summary>
internal sealed class Accumulator(Aggregate aggregate)
{
    public const int Bytes = 160;

    private readonly HashSet<int[]>? seen = aggregate.Distinct ? new(Rows.Comparer) : null;
    private long count;
    private Number? sum = Number.Integer(0);
    private Value? chosen;
    private StringBuilder? text;
    private bool failed;

    public Value? Result => aggregate.Name switch
    {
        "COUNT" => Value.Of(count),
        "MIN" or "MAX" or "SAMPLE" => chosen,
        _ when failed => null,
        "GROUP_CONCAT" => Value.Of(text?.ToString() ?? ""),
        "AVG" when count > 0 && sum is { } total => Value.Of(Number.Apply('/', total, Number.Integer(count))),
        _ => Value.Of(sum),
    };

    public void Add(int[] row, Frame frame)
    {
        if (aggregate.Argument is not { } argument)
        {
            count += seen is null || IsNew([.. row.Where((_, slot) => frame.Run.Symbols.IsNamed(slot))], frame) ? 1 : 0;
            return;
        }
        var id = Expressions.Id(argument, row, frame);
        failed |= id == Vocabulary.None;
        if (id == Vocabulary.None || (seen is not null && !IsNew([id], frame)))
            return;
        count++;
        if (aggregate.Name != "COUNT")
            Add(frame.Run.ValueOf(id)!, frame.Run.Budget);
    }

    private bool IsNew(int[] key, Frame frame)
    {
        if (!seen!.Add(key))
            return false;
        frame.Run.Budget.Hold(key.Length * sizeof(int));
        return true;
    }

    private void Add(Value value, Budget budget)
    {
        switch (aggregate.Name)
        {
            case "SUM" or "AVG":
                sum = sum is { } total && value.Kind == ValueKind.Number ? Number.Apply('+', total, value.Number) : null;
                break;
            case "GROUP_CONCAT":
                failed |= value.Kind == ValueKind.Blank;
                text = (text?.Append(aggregate.Separator) ?? new StringBuilder()).Append(value.Text);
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
