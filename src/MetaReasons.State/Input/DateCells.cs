using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.State.Input;

/// <summary>
/// Reads a date, with or without a time. Without a culture it reads only what cannot be read another way.
/// </summary>
internal static partial class DateCells
{
    /// <returns>A DateTimeOffset if the text gives an offset, and otherwise a DateTime.</returns>
    /// <exception cref="FormatException">With the cause and the remedy.</exception>
    public static object Read(string text, CultureInfo? culture)
    {
        if (Numeric().Match(text) is not { Success: true } match)
        {
            var hasDayAndYear = Year().IsMatch(text) && Day().IsMatch(text) && text.Any(char.IsLetter);
            return (hasDayAndYear ? Parse(text, culture ?? CultureInfo.InvariantCulture) : null) ?? throw NoDate();
        }

        var (first, second, third, rest) = (
            match.Groups[1].Value,
            match.Groups[2].Value,
            match.Groups[3].Value,
            match.Groups[4].Value
        );
        if (first.Length == 4)
            return Parse(
                $"{first}-{second.PadLeft(2, '0')}-{third.PadLeft(2, '0')}{rest}",
                CultureInfo.InvariantCulture
            ) ?? throw NoDate();
        if (culture is not null)
            return Parse(text, culture)
                ?? throw new FormatException($"is no date in the culture '{culture.Name}'. Check -Culture.");
        if (third.Length != 4)
            throw new FormatException("has a short year. Say how it is written, such as -Culture en-US or en-GB.");

        object? Reading(string month, string day) =>
            Parse($"{third}-{month}-{day}{rest}", CultureInfo.InvariantCulture);
        return new[] { Reading(first, second), Reading(second, first) }.OfType<object>().Distinct().ToList() switch
        {
            [var only] => only,
            [] => throw NoDate(),
            _ => throw new FormatException(
                "could have the day or the month first. Say which, such as -Culture en-GB or en-US."
            ),
        };
    }

    public static bool Resembles(string text) => Numeric().IsMatch(text) && Year().IsMatch(text);

    private static object? Parse(string text, CultureInfo culture)
    {
        if (!DateTime.TryParse(text, culture, DateTimeStyles.AdjustToUniversal, out var time))
            return null;
        return time.Kind == DateTimeKind.Unspecified ? time : (object)DateTimeOffset.Parse(text, culture);
    }

    private static FormatException NoDate() => new("is no date. Write it as 2027-03-31.");

    [GeneratedRegex(@"\A([0-9]{1,4})[./-] ?([0-9]{1,2})[./-] ?([0-9]{1,4})((?:[T ].*)?|Z|[-+][0-9:]{5})\z")]
    private static partial Regex Numeric();

    [GeneratedRegex("(?<![0-9])[0-9]{4}(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex("(?<![0-9:])[0-9]{1,2}(?![0-9:])")]
    private static partial Regex Day();
}
