using System.Globalization;
using System.Text.RegularExpressions;

namespace MetaReasons.Features.Directories;

/// <summary>
/// Active Directory gives a long list in parts, each under a name such as <c>member;range=0-1499</c>.
/// </summary>
internal static partial class RangedValues
{
    /// <summary>The attribute's plain name, with all its values.</summary>
    /// <param name="fetch">Asks for an attribute by that kind of name, and returns what the server gives.</param>
    public static (string Name, List<object> Values) Complete(
        string name,
        IEnumerable<object> values,
        Func<string, (string Name, object[] Values)?> fetch
    )
    {
        List<object> all = [.. values];
        var range = Range().Match(name);
        var plain = range.Success ? range.Groups["name"].Value : name;
        while (range.Success && range.Groups["last"].Value != "*")
        {
            var first = int.Parse(range.Groups["last"].Value, CultureInfo.InvariantCulture) + 1;
            var part = fetch($"{plain};range={first}-*");
            range = Range().Match(part?.Name ?? "");
            if (
                range.Groups["first"].Value != $"{first}"
                || (part!.Value.Values.Length == 0 && range.Groups["last"].Value != "*")
            )
                throw Errors.Invalid(
                    $"The directory stopped after {first} values of '{plain}', so nothing was changed. Try again."
                );
            all.AddRange(part.Value.Values);
        }
        return (plain, all);
    }

    [GeneratedRegex(@"\A(?<name>[^;]+);range=(?<first>[0-9]{1,9})-(?<last>[0-9]{1,9}|\*)\z", RegexOptions.IgnoreCase)]
    private static partial Regex Range();
}
