using System.Text.RegularExpressions;

namespace MetaReasons.Features.Tables;

/// <summary>
/// Reads a number as a person or a spreadsheet writes it, and gives its digits in the form of XML Schema.
/// </summary>
internal static partial class NumberCells
{
    /// <param name="decimalMark">Null if it is not known.</param>
    /// <exception cref="FormatException">With the cause and the remedy.</exception>
    public static string Read(string text, char? decimalMark)
    {
        var match = Shape().Match(text);
        if (!match.Success)
            throw new FormatException("is no number. Leave out units and signs of currency.");
        var body = match.Groups["body"].Value;
        var readings = (decimalMark is { } known ? [known] : ".,".ToCharArray())
            .Select(mark => Digits(body, mark))
            .OfType<string>()
            .Distinct()
            .ToList();
        var sign = match.Groups["sign"].Value is "-" or "\u2212" ? "-" : "";
        return readings switch
        {
            [var only] => sign + only + match.Groups["exponent"].Value,
            [] => throw new FormatException(
                decimalMark is null
                    ? "is no number."
                    : $"is no number with '{decimalMark}' as its decimal mark. Check -Culture."
            ),
            _ => throw new FormatException(
                $"could be {string.Join(" or ", readings)}. Say how it is written, such as -Culture en-US or de-DE."
            ),
        };
    }

    /// <summary>True if the text can only be a number with a decimal point.</summary>
    public static bool ShowsDecimalPoint(string text) =>
        text.Contains('.')
        && Shape().Match(text) is { Success: true } match
        && Digits(match.Groups["body"].Value, '.') is not null
        && Digits(match.Groups["body"].Value, ',') is null;

    /// <summary>True for text that someone may take for a number. A leading zero marks a code.</summary>
    public static bool Resembles(string text) =>
        Shape().IsMatch(text) && text is not ['0', >= '0' and <= '9', ..] and not ['+', ..] && !text.Contains(' ');

    /// <summary>
    /// Null unless the body is a number with that decimal mark, and any other marks group its thousands.
    /// </summary>
    private static string? Digits(string body, char mark)
    {
        var parts = body.Split(mark);
        if (
            parts.Length > 2
            || (parts is [_, var fraction] && (fraction.Length == 0 || !fraction.All(char.IsAsciiDigit)))
        )
            return null;
        if (!parts[0].All(char.IsAsciiDigit) && !Grouped().IsMatch(parts[0]))
            return null;
        var whole = parts[0].Length == 0 ? "0" : string.Concat(parts[0].Where(char.IsAsciiDigit));
        return parts.Length == 1 ? whole : $"{whole}.{parts[1]}";
    }

    [GeneratedRegex(@"\A(?<sign>[-+\u2212])?(?<body>[0-9.,'\u2019 \u00A0\u202F]*[0-9])(?<exponent>[eE][-+]?[0-9]+)?\z")]
    private static partial Regex Shape();

    // In India the groups before the last have two digits.
    [GeneratedRegex(@"\A[1-9][0-9]{0,2}(?<mark>[^0-9])(([0-9]{3}\k<mark>)*|([0-9]{2}\k<mark>)*)[0-9]{3}\z")]
    private static partial Regex Grouped();
}
