using System.Globalization;

namespace MetaReasons.State.Input;

/// <summary>A start or an expiry as a caller gives it.</summary>
/// <param name="Time">Null to take the limit away.</param>
internal sealed record TimeInput(DateTimeOffset? Time)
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
        if (text.Equals("never", StringComparison.OrdinalIgnoreCase))
            return Never;
        try
        {
            return TryRead(DateCells.Read(text, culture: null));
        }
        catch (FormatException)
        {
            // Export-Csv writes a DateTime in the long form of its culture. The invariant one is nobody's choice.
            var culture = CultureInfo.CurrentCulture;
            var isExported = DateTime.TryParse(text, culture, out var time) && time.ToString(culture) == text;
            return isExported && culture.Name.Length > 0 ? TryRead(time) : null;
        }
    }
}
