using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.Core.Sparql.Values;

/// <summary>An xsd:dateTime, or the start of an xsd:date.</summary>
/// <param name="Clock">The local time, moved by whole 400-year cycles into the range of <see cref="DateTime"/>.</param>
/// <param name="Zone">As written, and empty if there is none.</param>
internal sealed partial record DateTimeValue(
    DateTime Clock,
    long Cycles,
    decimal Fraction,
    string Zone,
    TimeSpan Offset
)
{
    private const long CycleSeconds = 146_097L * 86_400;

    public long Year => Clock.Year + 400 * Cycles;

    /// <summary>Seconds on one time line, where a time without a zone counts as UTC.</summary>
    public decimal Instant =>
        (decimal)Cycles * CycleSeconds + (Clock - Offset).Ticks / TimeSpan.TicksPerSecond + Fraction;

    public static DateTimeValue? Parse(string text, bool withTime)
    {
        var match = Syntax().Match(text);
        if (!match.Success || match.Groups[4].Success != withTime)
            return null;
        var (cycles, year) = Math.DivRem(Field(1), 400);
        var month = Field(2);
        var day = Field(3);
        var hour = Field(4);
        var fraction = decimal.Parse("0" + match.Groups[7].Value, CultureInfo.InvariantCulture);
        var offset = new TimeSpan(Field(9), Field(10), 0);
        if (
            day > DateTime.DaysInMonth(year + 2000, month)
            || (hour == 24 && Field(5) + Field(6) + fraction > 0)
            || offset.TotalHours > 14
        )
            return null;
        var zone = match.Groups[8].Value;
        return new DateTimeValue(
            new DateTime(year + 2000, month, day) + new TimeSpan(hour, Field(5), Field(6)),
            cycles - 5,
            fraction,
            zone,
            zone is ['-', ..] ? -offset : offset
        );

        int Field(int group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Null where .NET lacks the range or the precision.</summary>
    public object? ToClr()
    {
        var fraction = Fraction * TimeSpan.TicksPerSecond;
        if (Year is < 1 or > 9999 || !decimal.IsInteger(fraction))
            return null;
        var local = Clock.AddYears((int)Cycles * 400).AddTicks((long)fraction);
        if (Zone.Length == 0)
            return local;
        var utc = local.Ticks - Offset.Ticks;
        return utc >= 0 && utc <= DateTime.MaxValue.Ticks ? new DateTimeOffset(local, Offset) : null;
    }

    [GeneratedRegex(
        @"^(-?(?:[1-9][0-9]{3,8}|0[0-9]{3}))-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"
            + @"(?:T([01][0-9]|2[0-4]):([0-5][0-9]):([0-5][0-9])(\.[0-9]+)?)?(Z|[+-]([01][0-9]):([0-5][0-9]))?\z"
    )]
    private static partial Regex Syntax();
}
