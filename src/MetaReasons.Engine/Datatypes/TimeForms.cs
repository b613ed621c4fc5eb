using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.Engine.Datatypes;

/// <summary>
/// Parses xsd:dateTime and xsd:date by XML Schema 1.1. The reasoner and SPARQL both read dates here, so they agree on
/// which are valid.
/// </summary>
internal static partial class TimeForms
{
    /// <summary>The calendar repeats after this many years.</summary>
    public const int YearsPerCycle = 400;

    /// <summary>
    /// Returns null if the text is not valid. White space is not valid, since RDF does not trim a literal. A fraction
    /// may have any length, and a year must fit in 128 bits.
    /// </summary>
    /// <param name="lexical">The text of the literal.</param>
    /// <param name="withTime">True for xsd:dateTime, false for xsd:date.</param>
    public static Fields? Parse(string lexical, bool withTime)
    {
        if (!Grammar().IsMatch(lexical) || lexical.Contains('T') != withTime)
            return null;

        // After the year, the grammar leaves each field at a fixed place: -MM-DDThh:mm:ss.
        var yearLength = lexical.IndexOf('-', 1);
        if (!Int128.TryParse(lexical.AsSpan(0, yearLength), CultureInfo.InvariantCulture, out var year))
            return null;
        var rest = lexical.AsSpan(yearLength);
        var month = TwoDigits(rest, 1);
        var day = TwoDigits(rest, 4);
        if (day > DaysInMonth(year, month))
            return null;
        rest = rest["-MM-DD".Length..];
        if (!withTime)
            return new Fields(year, month, day) { Zone = rest.ToString() };

        var zoneStart = rest.IndexOfAny('Z', '+', '-');
        var time = zoneStart < 0 ? rest : rest[..zoneStart];
        var fields = new Fields(year, month, day)
        {
            Hour = TwoDigits(time, 1),
            Minute = TwoDigits(time, 4),
            Second = TwoDigits(time, 7),
            Fraction = time["Thh:mm:ss".Length..].TrimStart('.').ToString(),
            Zone = rest[time.Length..].ToString(),
        };
        return fields.Hour == 24 ? StartOfNextDay(fields) : fields;
    }

    /// <summary>
    /// Returns one text for each value, or null if the text is not valid. As in OWL 2, the offset is part of the value.
    /// </summary>
    public static string? Canonical(string lexical, bool withTime)
    {
        if (Parse(lexical, withTime) is not { } value)
            return null;
        var invariant = CultureInfo.InvariantCulture;
        var fraction = value.Fraction.AsSpan().TrimEnd('0');
        var point = fraction.IsEmpty ? "" : ".";
        var time = withTime
            ? string.Create(invariant, $"{value.Hour:D2}:{value.Minute:D2}:{value.Second:D2}{point}{fraction}")
            : "";
        var zone = value.Zone is "+00:00" or "-00:00" ? "Z" : value.Zone;
        return string.Create(invariant, $"{value.Year}-{value.Month}-{value.Day} {time} {zone}");
    }

    /// <summary>True if a text from <see cref="Canonical"/> has a time zone.</summary>
    public static bool HasZone(string canonical) => canonical[^1] != ' ';

    private static Fields? StartOfNextDay(Fields fields)
    {
        var midnight = fields with { Hour = 0 };
        if (fields.Day < DaysInMonth(fields.Year, fields.Month))
            return midnight with { Day = fields.Day + 1 };
        if (fields.Month < 12)
            return midnight with { Month = fields.Month + 1, Day = 1 };
        if (fields.Year < Int128.MaxValue)
            return midnight with { Year = fields.Year + 1, Month = 1, Day = 1 };
        return null;
    }

    private static int DaysInMonth(Int128 year, int month) =>
        DateTime.DaysInMonth(2000 + (int)(year % YearsPerCycle), month);

    private static int TwoDigits(ReadOnlySpan<char> text, int at) => (10 * (text[at] - '0')) + (text[at + 1] - '0');

    [GeneratedRegex(
        """
            \A-?([1-9][0-9]{3,}|0[0-9]{3})-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])
            (T(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?))?
            (Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?\z
            """,
        RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Grammar();

    /// <summary>A local date and time. 24:00:00 is held as the start of the next day, and year 0 is 1 BCE.</summary>
    public readonly record struct Fields(Int128 Year, int Month, int Day)
    {
        public int Hour { get; init; }

        public int Minute { get; init; }

        public int Second { get; init; }

        /// <summary>The digits after the decimal point, as written. Empty if there are none.</summary>
        public string Fraction { get; init; } = "";

        /// <summary>The time zone as written. Empty if there is none.</summary>
        public string Zone { get; init; } = "";

        /// <summary>How far the local time is ahead of UTC. Zero if there is no time zone.</summary>
        public TimeSpan Offset
        {
            get
            {
                if (Zone is "" or "Z")
                    return TimeSpan.Zero;
                var distance = new TimeSpan(TwoDigits(Zone, 1), TwoDigits(Zone, 4), 0);
                return Zone[0] == '-' ? -distance : distance;
            }
        }
    }
}
