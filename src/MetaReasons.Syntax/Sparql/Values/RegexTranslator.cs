using System.Text;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>
/// Rewrites an XPath pattern for .NET, which matches UTF-16 units and not code points. Throws <see
/// cref="FormatException"/>
/// for a class that is malformed.
/// </summary>
/// <param name="isWide">False if the text has nothing beyond the first plane, which allows a faster pattern.</param>
internal sealed class RegexTranslator(string pattern, string flags, bool isWide)
{
    private const string AnyPair = @"[\uD800-\uDBFF][\uDC00-\uDFFF]";
    private const string NameStart =
        @":A-Z_a-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u037D\u037F-\u1FFF"
        + @"\u200C\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD";
    private const string NameRest = NameStart + @"\-.0-9\u00B7\u0300-\u036F\u203F\u2040";

    private int at;

    public string Translate()
    {
        var result = new StringBuilder();
        while (at < pattern.Length)
        {
            result.Append(Next());
            if (result.Length > 1 << 21)
                throw new MrException(
                    ErrorId.MrLimitExceeded,
                    "A regular expression has too many character classes. Split it."
                );
        }
        return result.ToString();
    }

    private string Next()
    {
        var (narrow, wide) = (new StringBuilder(), new List<(int First, int Last)>());
        switch (pattern[at])
        {
            case '[':
                return Class();
            case '\\' when at + 1 < pattern.Length && pattern[at + 1] is 'I' or 'C':
                at += 2;
                return OneOf(pattern[at - 1] == 'I' ? NameStart : NameRest, [(0x10000, 0xEFFFF)], isNegated: true);
            case '\\' when TakeClassEscape(narrow, wide):
                return OneOf(narrow.ToString(), wide, isNegated: false);
            case '\\' when at + 1 < pattern.Length:
                at += 2;
                return pattern[(at - 2)..at];
            case var _ when char.IsSurrogatePair(pattern, at):
                AddRange(wide, CodePoint(), null);
                return OneOf(@"\uD800", wide, isNegated: false);
        }

        return pattern[at++] switch
        {
            '.' => OneOf(flags.Contains('s') ? @"\uD800" : @"\r\n", [], isNegated: true),
            '$' when !flags.Contains('m') => @"\z",
            ' ' or '\t' or '\r' or '\n' when flags.Contains('x') => "",
            var other => other.ToString(),
        };
    }

    /// <summary>Reads a class in brackets, which nests only by subtraction, as in [a-z-[aeiou]].</summary>
    private string Class()
    {
        var isNegated = ++at < pattern.Length && pattern[at] == '^';
        at += isNegated ? 1 : 0;
        var (narrow, wide) = (new StringBuilder(), new List<(int First, int Last)>());
        string? subtracted = null;
        while (at < pattern.Length && (pattern[at] != ']' || narrow.Length == 0) && subtracted is null)
        {
            if (narrow.Length > 0 && pattern.AsSpan(at).StartsWith("-["))
            {
                at++;
                subtracted = Class();
            }
            else if (!TakeClassEscape(narrow, wide))
            {
                TakeCharacters(narrow, wide);
            }
        }
        if (at == pattern.Length || pattern[at++] != ']')
            throw new FormatException();
        var whole = OneOf(narrow.ToString(), wide, isNegated);
        return subtracted is null ? whole : $"(?:(?!{subtracted}){whole})";
    }

    /// <summary>
    /// Takes a character or a range of a class. A lone surrogate, which no text has, keeps the place of a wide one.
    /// </summary>
    private void TakeCharacters(StringBuilder narrow, List<(int First, int Last)> wide)
    {
        bool AtRangeToWide() => at + 1 < pattern.Length && pattern[at] == '-' && char.IsSurrogatePair(pattern, at + 1);
        if (char.IsSurrogatePair(pattern, at))
        {
            var first = CodePoint();
            var isRange = AtRangeToWide();
            at += isRange ? 1 : 0;
            AddRange(wide, first, isRange ? CodePoint() : null);
            narrow.Append(@"\uD800");
        }
        else if (narrow.Length > 0 && AtRangeToWide())
        {
            at++;
            AddRange(wide, 0x10000, CodePoint());
            narrow.Append(@"-\uFFFF");
        }
        else
        {
            var length = pattern[at] == '\\' && at + 1 < pattern.Length ? 2 : 1;
            narrow.Append(pattern, at, length);
            at += length;
        }
    }

    /// <summary>Takes an escape that stands for many characters, such as \w or \p{Lu}.</summary>
    private bool TakeClassEscape(StringBuilder narrow, List<(int First, int Last)> wide)
    {
        if (
            pattern.AsSpan(at)
            is not ['\\', var letter and ('w' or 'W' or 'd' or 'D' or 's' or 'S' or 'p' or 'P' or 'i' or 'c'), ..]
        )
            return false;
        var end = letter is 'p' or 'P' ? pattern.IndexOf('}', at) + 1 : at + 2;
        var escape = end > at ? pattern[at..end] : throw new FormatException();
        at = end;
        narrow.Append(
            letter switch
            {
                'i' => NameStart,
                'c' => NameRest,
                _ => escape,
            }
        );
        if (isWide)
            wide.AddRange(letter is 'i' or 'c' ? [(0x10000, 0xEFFFF)] : WideCategories.Of(escape));
        return true;
    }

    private int CodePoint()
    {
        at += 2;
        return char.ConvertToUtf32(pattern, at - 2);
    }

    private void AddRange(List<(int First, int Last)> wide, int first, int? last)
    {
        wide.Add(last < first ? throw new FormatException() : (first, last ?? first));
        if (!flags.Contains('i') || !isWide)
            return;

        // No script beyond the first plane has letters with a case after this one.
        const int LastCased = 0x1E943;
        for (var code = first; code <= Math.Min(last ?? first, LastCased); code++)
        {
            var other = Rune.IsUpper(new Rune(code))
                ? Rune.ToLowerInvariant(new Rune(code)).Value
                : Rune.ToUpperInvariant(new Rune(code)).Value;
            if (other != code)
                wide.Add((other, other));
        }
    }

    private string OneOf(string narrow, List<(int First, int Last)> wide, bool isNegated)
    {
        var units = $"[{(isNegated ? "^" : "")}{narrow}]";
        if (!isWide)
            return units;
        var pairs =
            wide.Count == 0 ? "(?!)" : string.Join('|', wide.SelectMany(range => Pairs(range.First, range.Last)));
        var beyond = isNegated ? $"(?!{pairs}){AnyPair}" : pairs;
        return $@"(?:(?![\uD800-\uDFFF]){units}|(?=[\uD800-\uDBFF])(?:{beyond}))";
    }

    private static IEnumerable<string> Pairs(int first, int last)
    {
        var (low, high) = (char.ConvertFromUtf32(first), char.ConvertFromUtf32(last));
        static string Units(int from, int to) => $@"[\u{from:X4}-\u{to:X4}]";
        if (low[0] == high[0])
            return [Units(low[0], low[0]) + Units(low[1], high[1])];
        string[] between = high[0] - low[0] > 1 ? [Units(low[0] + 1, high[0] - 1) + Units(0xDC00, 0xDFFF)] : [];
        return
        [
            Units(low[0], low[0]) + Units(low[1], 0xDFFF),
            .. between,
            Units(high[0], high[0]) + Units(0xDC00, high[1]),
        ];
    }
}
