using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>An xsd:duration: whole months, and exact seconds of the same sign.</summary>
internal sealed partial record Duration(BigInteger Months, Number Seconds)
{
    public const string General = "duration";
    public const string DayTime = "dayTimeDuration";
    public const string YearMonth = "yearMonthDuration";

    public static readonly Number NoSeconds = Number.Exact(NumberType.Decimal, 0, 0);

    /// <summary>XML Schema orders two durations if they are in the same order from each of these times on.</summary>
    private static readonly DateTimeValue[] Starts =
    [
        .. "1696-09-01 1697-02-01 1903-03-01 1903-07-01".Split(' ').Select(day => DateTimeValue.Parse(day, "date")!),
    ];

    public bool IsNegative => Months.Sign < 0 || Seconds.Digits.Sign < 0;

    /// <summary>Returns null if the text is not valid for the datatype, or if that is not one of durations.</summary>
    public static Duration? Parse(string text, string xsdName)
    {
        if (
            xsdName is not (General or DayTime or YearMonth)
            || text.Length > Number.MaxDigits
            || text is [.., 'P' or 'T']
        )
            return null;
        var match = Grammar().Match(text);
        bool Has(params string[] units) => Array.Exists(units, unit => match.Groups[unit].Success);
        if (
            !match.Success
            || (xsdName == DayTime && Has("years", "months"))
            || (xsdName == YearMonth && Has("days", "hours", "minutes", "seconds"))
        )
            return null;

        BigInteger Count(string unit) => BigInteger.Parse("0" + match.Groups[unit].Value, CultureInfo.InvariantCulture);
        var seconds = (((((Count("days") * 24) + Count("hours")) * 60) + Count("minutes")) * 60) + Count("seconds");
        var scale = match.Groups["fraction"].Length;
        var length = new Duration(
            (Count("years") * 12) + Count("months"),
            Number.Exact(NumberType.Decimal, (seconds * BigInteger.Pow(10, scale)) + Count("fraction"), scale)
        );
        return text[0] == '-' ? length.Negate() : length;
    }

    /// <summary>Null if it depends on the months that they span, as for P1M and P30D.</summary>
    public static int? Compare(Duration a, Duration b)
    {
        var (months, seconds) = (a.Months.CompareTo(b.Months), Number.Compare(a.Seconds, b.Seconds));
        if (months * seconds >= 0)
            return Math.Sign(months + seconds);
        var orders = Starts.Select(start =>
            start.Plus(a) is { } first && start.Plus(b) is { } second
                ? Math.Sign(DateTimeValue.Compare(first, second))
                : 0
        );
        return orders.Distinct().ToList() is [not 0 and var order] ? order : null;
    }

    /// <summary>A total order, for sorting, in which a month has its mean length.</summary>
    public static int Order(Duration a, Duration b)
    {
        const long SecondsPerMonth = 146_097 * TimeSpan.SecondsPerDay / 4800;
        static Number Length(Duration each) =>
            Number.Apply('+', Number.Integer(each.Months * SecondsPerMonth), each.Seconds)!.Value;
        var order = Number.Compare(Length(a), Length(b));
        return order != 0 ? order : a.Months.CompareTo(b.Months);
    }

    public Duration Negate() => new(-Months, Seconds.Negate());

    /// <summary>Null if the months and the seconds differ in sign, which no duration can.</summary>
    public Value? ToValue(string xsdName) =>
        Months.Sign * Seconds.Digits.Sign < 0 ? null : Value.Typed(Text(xsdName), xsdName);

    /// <summary>
    /// The years, months, days, hours, minutes and seconds of its canonical form, each with its sign.
    /// </summary>
    public Number[] Fields()
    {
        var whole = Seconds.Whole;
        BigInteger[] counts = [Months / 12, Months % 12, whole / 86_400, whole / 3600 % 24, whole / 60 % 60];
        return [.. counts.Select(Number.Integer), Number.Apply('-', Seconds, Number.Integer(whole / 60 * 60))!.Value];
    }

    private string Text(string xsdName)
    {
        var parts = Fields().Select((count, at) => count.Digits.IsZero ? "" : $"{count.Abs()}{"YMDHMS"[at]}").ToArray();
        var (date, time) = (string.Concat(parts[..3]), string.Concat(parts[3..]));
        if (date.Length + time.Length == 0)
            return xsdName == YearMonth ? "P0M" : "PT0S";
        return $"{(IsNegative ? "-" : "")}P{date}{(time.Length > 0 ? "T" : "")}{time}";
    }

    [GeneratedRegex(
        """
            \A-?P((?<years>[0-9]+)Y)?((?<months>[0-9]+)M)?((?<days>[0-9]+)D)?
            (T((?<hours>[0-9]+)H)?((?<minutes>[0-9]+)M)?((?<seconds>[0-9]+)(\.(?<fraction>[0-9]+))?S)?)?\z
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Grammar();
}
