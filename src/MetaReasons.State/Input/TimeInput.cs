using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.State.Input;

/// <summary>A start or an expiry as a caller gives it.</summary>
/// <param name="Time">Null to take the limit away.</param>
internal sealed partial record TimeInput(DateTimeOffset? Time)
{
    public static readonly TimeInput Never = new((DateTimeOffset?)null);

    /// <summary>
    /// Reads a time or the word Never. A date means its first moment, and no offset means local time.
    /// </summary>
    /// <param name="what">What it is, for the error.</param>
    public static TimeInput Read(object value, string what) =>
        TryRead(value)
        ?? throw Errors.Invalid(
            $"'{value}' is no time that reads one way only, so it cannot be {what}. "
                + "Write 2027-03-31, 2027-03-31T18:00 or Never, or pass a DateTime."
        );

    public static TimeInput? TryRead(object value) =>
        value switch
        {
            DateTime { Year: 9999 } or DateTimeOffset { Year: 9999 } => Never,
            DateTime { Year: 1 } => null,
            DateTimeOffset time => new(time.ToUniversalTime()),
            DateTime time => new(new DateTimeOffset(time.ToUniversalTime())),
            DateOnly day => TryRead(day.ToDateTime(TimeOnly.MinValue)),
            string text => FromText(text.Trim()),
            _ => null,
        };

    private static TimeInput? FromText(string text)
    {
        const DateTimeStyles Local = DateTimeStyles.AssumeLocal;
        if (text.Equals("never", StringComparison.OrdinalIgnoreCase))
            return Never;
        if (
            YearFirst().IsMatch(text)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, Local, out var time)
        )
            return TryRead(time);

        // Export-Csv writes a time in the long form of the current culture.
        var culture = CultureInfo.CurrentCulture;
        if (DateTimeOffset.TryParse(text, culture, Local, out time))
        {
            var isOurs = time.ToString(culture) == text;
            if (isOurs || (culture.Name.Length > 0 && time.DateTime.ToString(culture) == text))
                return TryRead(time);
        }
        return null;
    }

    [GeneratedRegex(@"\A\d{4}-\d\d?-\d\d?([T ]\d|\z)")]
    private static partial Regex YearFirst();
}
