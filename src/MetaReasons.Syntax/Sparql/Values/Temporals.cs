using System.Globalization;
using System.Numerics;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>
/// The arithmetic and casts of dates, times and durations. It follows XPath, and takes a plain xsd:duration too.
/// </summary>
internal static class Temporals
{
    public static Value? Apply(char symbol, Value a, Value b) =>
        (a, symbol, b) switch
        {
            ({ Moment: { } from }, '-', { Moment: { } to }) when a.Kind == b.Kind && HasArithmetic(a) => new Duration(
                0,
                Number.Apply('-', from.Instant(), to.Instant())!.Value
            ).ToValue(Duration.DayTime),
            ({ Moment: not null }, '+' or '-', { Duration: { } length }) => Moved(
                a,
                symbol == '+' ? length : length.Negate()
            ),
            ({ Duration: { } length }, '+', { Moment: not null }) => Moved(b, length),
            ({ Duration: { } first }, '+' or '-', { Duration: { } second }) => Sum(
                    first,
                    symbol == '+' ? second : second.Negate()
                )
                .ToValue(a.XsdName == b.XsdName ? a.XsdName : Duration.General),
            ({ Duration: not null }, '*' or '/', { Kind: ValueKind.Number }) => Scaled(a, symbol, b.Number),
            ({ Kind: ValueKind.Number }, '*', { Duration: not null }) => Scaled(b, symbol, a.Number),
            ({ Duration: { } first }, '/', { Duration: { } second }) => Value.Of(Ratio(first, second)),
            _ => null,
        };

    public static bool IsType(string xsdName) =>
        DateTimeValue.KindOf(xsdName) is not null
        || xsdName is Duration.General or Duration.DayTime or Duration.YearMonth;

    public static Value? Cast(Value value, string type)
    {
        if (value.Duration is { } length)
            return type switch
            {
                Duration.General => length.ToValue(type),
                Duration.DayTime => (length with { Months = 0 }).ToValue(type),
                Duration.YearMonth => (length with { Seconds = Duration.NoSeconds }).ToValue(type),
                _ => null,
            };
        if (value.Moment is not { } moment || DateTimeValue.KindOf(type) is not { } kind)
            return null;
        var hasFields =
            (value.Kind, kind)
            is
                (ValueKind.DateTime, _)
                or
                (ValueKind.Date, not ValueKind.Time)
                or
                (ValueKind.GYearMonth, ValueKind.GYear or ValueKind.GMonth)
                or
                (ValueKind.GMonthDay, ValueKind.GMonth or ValueKind.GDay);
        if (value.Kind != kind && !hasFields)
            return null;
        var cast = Value.Typed(value.Kind == kind ? value.Text : moment.Text(kind), type);
        return cast.Kind == kind ? cast : null;
    }

    /// <summary>The value in another time zone, which is given as a duration, or as empty text for none.</summary>
    public static Value? Adjust(Value value, Value zone)
    {
        var text = zone switch
        {
            { Kind: ValueKind.String, Text: "" } => "",
            { Duration: { Months.IsZero: true, Seconds: { Scale: 0, Digits: var seconds } } }
                when seconds % 60 == 0 && BigInteger.Abs(seconds) <= 14 * 3600 => ZoneText((int)seconds / 60),
            _ => null,
        };
        return text is null ? null : Like(value, value.Moment?.InZone(text));
    }

    private static string ZoneText(int minutes) =>
        minutes == 0
            ? "Z"
            : string.Create(
                CultureInfo.InvariantCulture,
                $"{(minutes < 0 ? '-' : '+')}{Math.Abs(minutes) / 60:D2}:{Math.Abs(minutes) % 60:D2}"
            );

    private static bool HasArithmetic(Value value) =>
        value.Kind is ValueKind.DateTime or ValueKind.Date or ValueKind.Time;

    private static Value? Moved(Value value, Duration length) =>
        HasArithmetic(value) && (value.Kind != ValueKind.Time || length.Months.IsZero)
            ? Like(value, value.Moment!.Plus(length))
            : null;

    private static Value? Like(Value original, DateTimeValue? changed) =>
        changed is null
            ? null
            : Value.Typed(
                changed.Text(original.Kind),
                original.Kind == ValueKind.DateTime ? "dateTime" : original.XsdName
            );

    private static Duration Sum(Duration a, Duration b) =>
        new(a.Months + b.Months, Number.Apply('+', a.Seconds, b.Seconds)!.Value);

    private static Value? Scaled(Value value, char symbol, Number factor)
    {
        if (!double.IsFinite(factor.Inexact))
            return null;
        var (length, exact) = (value.Duration!, NumberText.ToDecimal(factor));
        return
            Number.Apply(symbol, Number.Integer(length.Months), exact) is { } months
            && Number.Apply(symbol, length.Seconds, exact) is { } seconds
            ? new Duration(months.Round().Whole, seconds).ToValue(value.XsdName)
            : null;
    }

    private static Number? Ratio(Duration a, Duration b)
    {
        if (a.Months.IsZero && b.Months.IsZero)
            return Number.Apply('/', a.Seconds, b.Seconds);
        return a.Seconds.Digits.IsZero && b.Seconds.Digits.IsZero
            ? Number.Apply('/', Number.Integer(a.Months), Number.Integer(b.Months))
            : null;
    }
}
