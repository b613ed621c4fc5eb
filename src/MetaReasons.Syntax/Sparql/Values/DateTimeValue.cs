using System.Globalization;
using MetaReasons.Engine.Datatypes;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>An xsd:dateTime, or the start of an xsd:date, with its exact place on the time line.</summary>
internal sealed class DateTimeValue
{
    private const long SecondsPerCycle = 146_097 * TimeSpan.SecondsPerDay;
    private const int TickDigits = 7;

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
        if (xsdName is not ("dateTime" or "dateTimeStamp" or "date"))
            return null;
        if (TimeForms.Parse(text, withTime: xsdName != "date") is not { } local)
            return null;
        var lacksRequiredZone = xsdName == "dateTimeStamp" && local.Zone.Length == 0;
        return lacksRequiredZone ? null : new DateTimeValue(local);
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

    /// <summary>The local day with its zone, as the text of an xsd:date.</summary>
    public string DateText() =>
        string.Create(CultureInfo.InvariantCulture, $"{Local.Year:D4}-{Local.Month:D2}-{Local.Day:D2}{Local.Zone}");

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
}
