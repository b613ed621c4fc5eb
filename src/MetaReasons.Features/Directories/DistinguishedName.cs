using System.Text;
using System.Text.RegularExpressions;

namespace MetaReasons.Features.Directories;

/// <summary>A name such as <c>CN=Lee\, Kim,OU=Staff,DC=corp</c>, read as RFC 4514 says.</summary>
/// <param name="Name">The value of its first part, here "Lee, Kim".</param>
/// <param name="Normalized">The same for every way to write it.</param>
internal sealed partial record DistinguishedName(string Name, string Normalized)
{
    /// <summary>Null for text that is no distinguished name.</summary>
    public static DistinguishedName? Parse(string text)
    {
        if (!text.Contains('=') || Parts().Match(text) is not { Success: true } match)
            return null;
        var values = match.Groups["value"].Captures.Select(value => Unescaped(value.Value)).ToList();
        var parts = match
            .Groups["type"]
            .Captures.Zip(values, (type, value) => $"{type.Value}={value.Replace(@"\", @"\\").Replace(",", @"\,")}");
        return new DistinguishedName(values[0], string.Join(',', parts).Normalize().ToUpperInvariant());
    }

    /// <summary>The names in one cell. A plain name may still hold commas.</summary>
    public static IEnumerable<string> Split(string cell) =>
        (cell.Contains('=') ? BetweenNames().Split(cell) : cell.Split([';', '|', '\n']))
            .Select(name => name.Trim())
            .Where(name => name.Length > 0);

    private static string Unescaped(string value)
    {
        value = value.Trim() is ['"', .. var quoted, '"'] ? quoted : value;
        return Escape()
            .Replace(value, escape =>
                escape.Groups["hex"].Success
                    ? Encoding.UTF8.GetString(Convert.FromHexString(escape.Value.Replace(@"\", "")))
                    : escape.Value[1..]
            )
            .Trim();
    }

    [GeneratedRegex(
        @"\A(?:\s*(?<type>[A-Za-z][A-Za-z0-9-]*|[0-9.]+)\s*="
            + """(?<value>\s*"(?>[^"\\]|\\.)*"\s*|(?>[^,\\]|\\.)*)(?:,|\z))+\z""",
        RegexOptions.Singleline
    )]
    private static partial Regex Parts();

    [GeneratedRegex(@"(?<hex>\\[0-9A-Fa-f]{2})+|\\.", RegexOptions.Singleline)]
    private static partial Regex Escape();

    // A list that was joined by spaces or commas shows where a name ends by its last part, which is a DC.
    [GeneratedRegex(
        @"(?<!\\)[;|\n]\s*(?=[A-Za-z]+=|\z)|(?<=,\s*DC=[\w-]+)[ ,]+(?=(?:CN|UID)=)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex BetweenNames();
}
