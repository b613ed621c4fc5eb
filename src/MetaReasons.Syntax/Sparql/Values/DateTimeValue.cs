using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using MetaReasons.Engine.Datatypes;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>
/// An xsd:dateTime with its exact place on the time line. A date, a time or a g-type is its start, in 1972 if it has no
/// year.
/// </summary>
internal sealed partial class DateTimeValue
{
    private const long SecondsPerCycle = 146_097 * TimeSpan.SecondsPerDay;
    private const int TickDigits = 7;
    private const int MostYearBits = 120;

    private static readonly DateTime CycleStart = new(2000, 1, 1);

    // The instant in UTC: whole 400-year cycles of the calendar since year 0, then seconds, then their fraction.
    private readonly Int128 cycles;
    private readonly long seconds;
    private readonly string fraction;

    private DateTimeValue(TimeForms.Fields local)
    {
        Local = local;
        fraction = local.Fraction.TrimEnd('0');
        var (wholeCycles, yearInCycle) = Int128.DivRem(local.Year, TimeForms.YearsPerCycle);
        cycles = wholeCycles;
        var sinceCycleStart = ClockIn(CycleStart.Year + (int)yearInCycle) - local.Offset - CycleStart;
        seconds = sinceCycleStart.Ticks / TimeSpan.TicksPerSecond;

        // A negative year or an offset can lead into a neighbouring cycle.
        if (seconds < 0)
        {
            cycles--;
            seconds += SecondsPerCycle;
        }
        else if (seconds >= SecondsPerCycle)
        {
            cycles++;
            seconds -= SecondsPerCycle;
        }
    }

    public TimeForms.Fields Local { get; }

    /// <summary>Returns null if the text is not valid for the datatype, or if that is not one of dates.</summary>
    /// <param name="xsdName">The local name of the datatype.</param>
    public static DateTimeValue? Parse(string text, string xsdName)
    {
        if (KindOf(xsdName) is not { } kind || Completed(text, kind) is not { } whole)
            return null;
        if (TimeForms.Parse(whole, withTime: kind is ValueKind.DateTime or ValueKind.Time) is not { } local)
            return null;

        // As a time, 24:00:00 is the start of the same day.
        if (kind == ValueKind.Time)
            local = local with { Day = 1 };
        var lacksRequiredZone = xsdName == "dateTimeStamp" && local.Zone.Length == 0;
        return lacksRequiredZone ? null : new DateTimeValue(local);
    }

    public static ValueKind? KindOf(string xsdName) =>
        xsdName switch
        {
            "dateTime" or "dateTimeStamp" => ValueKind.DateTime,
            "date" => ValueKind.Date,
            "time" => ValueKind.Time,
            "gYear" => ValueKind.GYear,
            "gYearMonth" => ValueKind.GYearMonth,
            "gMonth" => ValueKind.GMonth,
            "gMonthDay" => ValueKind.GMonthDay,
            "gDay" => ValueKind.GDay,
            _ => null,
        };

    /// <summary>The exact seconds since the start of the year 0 in UTC.</summary>
    public Number Instant() =>
        Number.Exact(
            NumberType.Decimal,
            (((BigInteger)cycles * SecondsPerCycle) + seconds) * BigInteger.Pow(10, fraction.Length)
                + BigInteger.Parse("0" + fraction, CultureInfo.InvariantCulture),
            fraction.Length
        );

    /// <summary>
    /// As XPath adds: first the months, ending on a month's last day if it is shorter, and then the rest.
    /// </summary>
    /// <returns>Null if the year leaves its range.</returns>
    public DateTimeValue? Plus(Duration duration)
    {
        var (year, month) = FloorDivision(((BigInteger)Local.Year * 12) + Local.Month - 1 + duration.Months, 12);
        if (year.GetBitLength() > MostYearBits)
            return null;
        var days = DateTime.DaysInMonth(CycleStart.Year + (int)(year % TimeForms.YearsPerCycle), (int)month + 1);
        var moved = new DateTimeValue(
            Local with
            {
                Year = (Int128)year,
                Month = (int)month + 1,
                Day = Math.Min(Local.Day, days),
            }
        );
        return At(Number.Apply('+', moved.Instant(), duration.Seconds)!.Value, Local.Zone);
    }

    /// <summary>
    /// The same instant in another zone. Where either zone is empty, it is the same reading of the clock.
    /// </summary>
    public DateTimeValue? InZone(string zone) =>
        zone.Length == 0 || Local.Zone.Length == 0
            ? new DateTimeValue(Local with { Zone = zone })
            : At(Instant(), zone);

    /// <summary>Its text as a value of one of the kinds, with the fields that such a value has.</summary>
    public string Text(ValueKind kind)
    {
        var culture = CultureInfo.InvariantCulture;
        var (year, month, day) = (
            Local.Year.ToString("D4", culture),
            Local.Month.ToString("D2", culture),
            Local.Day.ToString("D2", culture)
        );
        var time =
            string.Create(culture, $"{Local.Hour:D2}:{Local.Minute:D2}:{Local.Second:D2}")
            + (fraction.Length > 0 ? "." + fraction : "");
        var fields = kind switch
        {
            ValueKind.DateTime => $"{year}-{month}-{day}T{time}",
            ValueKind.Date => $"{year}-{month}-{day}",
            ValueKind.Time => time,
            ValueKind.GYear => year,
            ValueKind.GYearMonth => $"{year}-{month}",
            ValueKind.GMonth => $"--{month}",
            ValueKind.GMonthDay => $"--{month}-{day}",
            _ => $"---{day}",
        };
        return fields + Local.Zone;
    }

    /// <summary>Compares two instants. A time without a zone counts as UTC.</summary>
    public static int Compare(DateTimeValue a, DateTimeValue b)
    {
        if (a.cycles != b.cycles)
            return a.cycles.CompareTo(b.cycles);
        if (a.seconds != b.seconds)
            return a.seconds.CompareTo(b.seconds);
        return string.CompareOrdinal(a.fraction, b.fraction);
    }

    /// <summary>The seconds with their fraction, as the text of an xsd:decimal.</summary>
    public string SecondsText()
    {
        var whole = Local.Second.ToString(CultureInfo.InvariantCulture);
        return Local.Fraction.Length == 0 ? whole : $"{whole}.{Local.Fraction}";
    }

    /// <summary>Converts to a .NET value, or returns null if .NET lacks the range or the precision.</summary>
    public object? ToClr()
    {
        if (Local.Year < 1 || Local.Year > 9999 || fraction.Length > TickDigits)
            return null;
        var ticks =
            fraction.Length == 0 ? 0 : int.Parse(fraction.PadRight(TickDigits, '0'), CultureInfo.InvariantCulture);
        var clock = ClockIn((int)Local.Year).AddTicks(ticks);
        if (Local.Zone.Length == 0)
            return clock;
        var utcTicks = clock.Ticks - Local.Offset.Ticks;
        return utcTicks >= 0 && utcTicks <= DateTime.MaxValue.Ticks ? new DateTimeOffset(clock, Local.Offset) : null;
    }

    private DateTime ClockIn(int year) => new(year, Local.Month, Local.Day, Local.Hour, Local.Minute, Local.Second);

    private static DateTimeValue? At(Number instant, string zone)
    {
        var whole = instant.Floor();
        var offset = new TimeForms.Fields(0, 1, 1) { Zone = zone }.Offset;
        var (wholeCycles, secondsInCycle) = FloorDivision(whole.Whole + (long)offset.TotalSeconds, SecondsPerCycle);
        var clock = CycleStart.AddTicks((long)secondsInCycle * TimeSpan.TicksPerSecond);
        var year = (wholeCycles * TimeForms.YearsPerCycle) + clock.Year - CycleStart.Year;
        if (year.GetBitLength() > MostYearBits)
            return null;
        var rest = Number.Apply('-', instant, whole)!.Value;
        return new DateTimeValue(
            new TimeForms.Fields((Int128)year, clock.Month, clock.Day)
            {
                Hour = clock.Hour,
                Minute = clock.Minute,
                Second = clock.Second,
                Fraction =
                    rest.Scale == 0 ? "" : rest.Digits.ToString(CultureInfo.InvariantCulture).PadLeft(rest.Scale, '0'),
                Zone = zone,
            }
        );
    }

    private static (BigInteger Quotient, BigInteger Remainder) FloorDivision(BigInteger dividend, BigInteger divisor)
    {
        var (quotient, remainder) = BigInteger.DivRem(dividend, divisor);
        return remainder.Sign < 0 ? (quotient - 1, remainder + divisor) : (quotient, remainder);
    }

    /// <summary>The text with the fields that its kind lacks; null if it has the wrong ones.</summary>
    private static string? Completed(string text, ValueKind kind)
    {
        if (kind is ValueKind.DateTime or ValueKind.Date)
            return text;
        if (kind == ValueKind.Time)
            return "1972-01-01T" + text;
        var zone = ZoneAtEnd().Match(text).Value;
        var whole = (kind, text[..^zone.Length]) switch
        {
            (ValueKind.GYear, var year) => year + "-01-01",
            (ValueKind.GYearMonth, var month) => month + "-01",
            (ValueKind.GMonth, ['-', '-', .. var month]) => $"1972-{month}-01",
            (ValueKind.GMonthDay, ['-', '-', .. var day]) => "1972-" + day,
            (ValueKind.GDay, ['-', '-', '-', .. var day]) => "1972-01-" + day,
            _ => null,
        };
        return whole is null ? null : whole + zone;
    }

    [GeneratedRegex(@"(Z|[+-][0-9]{2}:[0-9]{2})\z")]
    private static partial Regex ZoneAtEnd();
}
