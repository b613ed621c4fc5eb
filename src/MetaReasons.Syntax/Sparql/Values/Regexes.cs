using System.Text;
using System.Text.RegularExpressions;
using MetaReasons.Syntax.Sparql.Context;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>REGEX and REPLACE, with XPath's meaning on .NET's engine.</summary>
internal sealed class Regexes(QueryBudget budget)
{
    private const int MaxLength = 10_000;

    /// <summary>Subtracted character classes nest, and each level may cost stack.</summary>
    private const int MaxSubtractions = 200;

    private static readonly TimeSpan MaxMatchTime = TimeSpan.FromSeconds(2);
    private readonly Dictionary<(string Pattern, string Flags, bool IsWide), Regex?> known = [];

    public Value? Matches(Value text, Value pattern, Value? flags) =>
        With(text, pattern, flags, regex => Value.Of(regex.IsMatch(text.Text)));

    public Value? Replace(Value text, Value pattern, Value replacement, Value? flags)
    {
        var isVerbatim = flags?.Text.Contains('q') == true;
        return With(text, pattern, flags, regex => ReplaceAll(regex, text, replacement, isVerbatim));
    }

    private Value? ReplaceAll(Regex regex, Value text, Value replacement, bool isVerbatim)
    {
        var template = isVerbatim ? replacement.Text.Replace("$", "$$") : Template(replacement.Text, regex);
        if (replacement.Kind != ValueKind.String || template is null || regex.IsMatch(""))
            return null;
        long length = text.Text.Length;
        var references = template.Count(c => c == '{');
        var replaced = regex.Replace(text.Text, Expand);
        return IsUnicode(replaced) ? Value.Of(replaced, text.Term.Language) : null;

        string Expand(Match match)
        {
            budget.Tick();
            // Each reference to a group is counted as the whole match, and the match itself goes.
            length += template.Length + (references - 1L) * match.Length;
            Value.CheckLength(length);
            return match.Result(template);
        }
    }

    /// <summary>Compiles a pattern, or finds it in the cache, and applies it. An invalid one gives an error.</summary>
    private Value? With(Value text, Value pattern, Value? flags, Func<Regex, Value?> apply)
    {
        if (!text.IsText || pattern.Kind != ValueKind.String || flags is { Kind: not ValueKind.String })
            return null;
        budget.Check();
        if (known.Count > 1000)
            known.Clear();
        var key = (
            Pattern: pattern.Text,
            Flags: flags?.Text ?? "",
            IsWide: text.Text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
        );
        if (!known.TryGetValue(key, out var regex))
            known[key] = regex = Compile(key.Pattern, key.Flags, key.IsWide);
        try
        {
            return regex is null ? null : apply(regex);
        }
        catch (RegexMatchTimeoutException cause)
        {
            budget.Check();
            throw new MrException(
                ErrorId.MrLimitExceeded,
                "A regular expression took too long on one value. Avoid nested repetition such as (a+)+.",
                cause
            );
        }
    }

    private Regex? Compile(string pattern, string flags, bool isWide)
    {
        if (pattern.Length > MaxLength || pattern.AsSpan().Count("-[") > MaxSubtractions)
            throw new MrException(
                ErrorId.MrLimitExceeded,
                $"A regular expression has more than {MaxLength} characters or {MaxSubtractions} subtracted classes. "
                    + "Split it."
            );
        if (flags.AsSpan().ContainsAnyExcept("smixq"))
            return null;
        var options =
            RegexOptions.CultureInvariant
            | (flags.Contains('i') ? RegexOptions.IgnoreCase : 0)
            | (flags.Contains('m') ? RegexOptions.Multiline : 0);
        var timeout = TimeSpan.FromTicks(
            Math.Clamp(budget.Remaining.Ticks, TimeSpan.TicksPerMillisecond, MaxMatchTime.Ticks)
        );
        try
        {
            return new Regex(
                flags.Contains('q') ? Regex.Escape(pattern) : new RegexTranslator(pattern, flags, isWide).Translate(),
                options,
                timeout
            );
        }
        catch (Exception fault) when (fault is RegexParseException or FormatException)
        {
            return null;
        }
    }

    /// <summary>The replacement in .NET's syntax; null if it has a stray dollar or backslash.</summary>
    private static string? Template(string replacement, Regex regex)
    {
        var result = new StringBuilder();
        var groups = regex.GetGroupNumbers().Length;
        for (var at = 0; at < replacement.Length; at++)
        {
            var c = replacement[at];
            if (c == '\\' && Next(at) is '\\' or '$')
                result.Append(replacement[++at] == '$' ? "$$" : "\\");
            else if (c == '$' && char.IsAsciiDigit(Next(at)))
            {
                var group = replacement[++at] - '0';
                while (char.IsAsciiDigit(Next(at)) && group * 10 + Next(at) - '0' < groups)
                    group = group * 10 + replacement[++at] - '0';
                result.Append(group < groups ? $"${{{group}}}" : "");
            }
            else if (c is '\\' or '$')
                return null;
            else
                result.Append(c);
        }
        return result.ToString();

        char Next(int at) => at + 1 < replacement.Length ? replacement[at + 1] : '\0';
    }

    /// <summary>
    /// False if the text holds half of a surrogate pair, which a .NET escape such as \uD83D can leave behind.
    /// </summary>
    private static bool IsUnicode(string text) =>
        !text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF')
        || Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) == text;
}
