using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.Engine.Datatypes;

/// <summary>Canonical texts of dates and times. As in OWL 2, the offset is part of the value.</summary>
internal static partial class TimeForms
{
    public static bool HasZone(string canonical) => canonical[^1] != ' ';

    /// <summary>Null for a text that is no date, or no date and time.</summary>
    public static string? Canonical(string lexical, bool withTime)
    {
        var parts = Form().Match(lexical).Groups;
        if (!parts[0].Success || parts["time"].Success != withTime || !Int128.TryParse(parts["year"].ValueSpan, CultureInfo.InvariantCulture, out var year))
            return null;
        var month = int.Parse(parts["month"].ValueSpan, CultureInfo.InvariantCulture);
        var day = int.Parse(parts["day"].ValueSpan, CultureInfo.InvariantCulture);
        // The calendar repeats every 400 years.
        var days = DateTime.DaysInMonth(2000 + (int)(year % 400), month);
        if (day > days)
            return null;
        var time = parts["time"].Value;
        if (time.StartsWith("24", StringComparison.Ordinal))
        {
            time = "00:00:00";
            (year, month, day) = day < days ? (year, month, day + 1) : month < 12 ? (year, month + 1, 1) : (year + 1, 1, 1);
        }
        if (time.Contains('.'))
            time = time.TrimEnd('0').TrimEnd('.');
        var zone = parts["zone"].Value is "+00:00" or "-00:00" ? "Z" : parts["zone"].Value;
        return string.Create(CultureInfo.InvariantCulture, $"{year}-{month}-{day} {time} {zone}");
    }

    [GeneratedRegex("""
        \A(?<year>-?([1-9][0-9]{3,}|0[0-9]{3}))-(?<month>0[1-9]|1[0-2])-(?<day>0[1-9]|[12][0-9]|3[01])
        (T(?<time>([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?))?
        (?<zone>Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?\z
        """, RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Form();
}
