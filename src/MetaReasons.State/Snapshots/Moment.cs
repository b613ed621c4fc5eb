using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.State.Snapshots;

/// <summary>A past state as a caller names it: an update number, a version name or a time.</summary>
/// <param name="Value">An integer, a DateTime or DateTimeOffset, or text that is one of these or a name.</param>
internal sealed partial record Moment(object Value)
{
    public bool IsTime =>
        Value is DateTime or DateTimeOffset || (Value is string text && IsoDate().IsMatch(text.Trim()));

    /// <summary>True if the text would be read as a number or a time, and so cannot name a version.</summary>
    public static bool IsNumberOrTime(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out _) || IsoDate().IsMatch(text);

    /// <summary>
    /// The number of the update that ends the state. A time means the latest update that was not after it.
    /// </summary>
    public long Resolve(Snapshot present)
    {
        var past = present.Store.Past;
        var latest = present.UpdateNumber;
        switch (Value)
        {
            case DateTime time:
                return past.UpdateAt(new DateTimeOffset(time), latest);
            case DateTimeOffset time:
                return past.UpdateAt(time, latest);
            case sbyte or byte or short or ushort or int or uint or long:
                return past.Existing(Convert.ToInt64(Value, CultureInfo.InvariantCulture), latest);
            case string text:
                return FromText(text.Trim(), present);
            default:
                throw Errors.Invalid(
                    $"A {Value.GetType().Name} names no state. Give an update number, a version name or a time."
                );
        }
    }

    /// <summary>
    /// One end of a range of updates. A number is taken as it is, and a start time means the first update that was not
    /// before it.
    /// </summary>
    public long AsBound(Snapshot present, bool isStart)
    {
        if (Value is not (DateTime or DateTimeOffset))
        {
            var digits = Convert.ToString(Value, CultureInfo.InvariantCulture);
            if (long.TryParse(digits, CultureInfo.InvariantCulture, out var number))
                return number;
        }
        try
        {
            var update = Resolve(present);
            var isBeforeStart = IsTime && isStart && present.Store.History.TimeOf(update) < AsTime();
            return isBeforeStart ? update + 1 : update;
        }
        catch (MrException early) when (IsTime && early.Id == ErrorId.MrNotFound)
        {
            // The time is before the history: a range that starts there has every update, one that ends there none.
            return isStart ? 1 : -1;
        }
    }

    /// <summary>The time that it names, or else that of its update.</summary>
    public DateTimeOffset TimeIn(Snapshot present)
    {
        if (IsTime)
            return AsTime();
        var update = Resolve(present);
        return update > present.UpdateNumber ? present.Now : present.Store.History.TimeOf(update);
    }

    private DateTimeOffset AsTime() =>
        Value switch
        {
            DateTime time => new DateTimeOffset(time),
            DateTimeOffset time => time,
            _ => DateTimeOffset.Parse(((string)Value).Trim(), CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal),
        };

    private static long FromText(string text, Snapshot present)
    {
        if (long.TryParse(text, CultureInfo.InvariantCulture, out var number))
            return new Moment(number).Resolve(present);
        if (
            IsoDate().IsMatch(text)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal, out var time)
        )
            return new Moment(time).Resolve(present);
        if (present.Catalog.Versions.Find(text) is null && (IsoDate().IsMatch(text) || LocalDate().IsMatch(text)))
            throw Errors.Invalid(
                $"'{text}' is no version, and no time that reads one way only. "
                    + "Write a time as 2026-03-31 or 2026-03-31T18:00, or pass a DateTime."
            );
        return present.Catalog.Versions.Get(text).Update;
    }

    [GeneratedRegex(@"\A\d{4}-\d\d-\d\d([T ]\d|\z)")]
    private static partial Regex IsoDate();

    [GeneratedRegex(@"\A\d{1,4}[./-]\d{1,2}[./-]\d{1,4}\b")]
    private static partial Regex LocalDate();
}
