using System.Globalization;

namespace MetaReasons.Syntax.Sparql.Values;

/// <summary>The code points beyond the first plane that an escape such as \w or \p{Lu} matches.</summary>
internal static class WideCategories
{
    private const int First = 0x10000;
    private const int Last = 0x10FFFF;

    /// <summary>The short name of each <see cref="UnicodeCategory"/>, in its order.</summary>
    private static readonly string[] Names =
        "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');

    private static readonly List<(int First, int Last, string Category)> Runs = FindRuns();

    public static List<(int First, int Last)> Of(string escape)
    {
        string[] wanted = char.ToLowerInvariant(escape[1]) switch
        {
            'w' => ["L", "Mn", "Nd", "Pc"],
            'd' => ["Nd"],
            'p' => [escape[2..].Trim('{', '}')],
            _ => [],
        };
        List<(int First, int Last)> ranges = [];
        foreach (var (first, last, category) in Runs)
        {
            if (
                Array.Exists(wanted, name => category.StartsWith(name, StringComparison.Ordinal))
                == char.IsUpper(escape[1])
            )
                continue;
            if (ranges is [.., var previous] && previous.Last + 1 == first)
                ranges[^1] = (previous.First, last);
            else
                ranges.Add((first, last));
        }
        return ranges;
    }

    private static List<(int, int, string)> FindRuns()
    {
        List<(int, int, string)> runs = [];
        for (int start = First, end = First; start <= Last; start = ++end)
        {
            var category = CharUnicodeInfo.GetUnicodeCategory(start);
            while (end < Last && CharUnicodeInfo.GetUnicodeCategory(end + 1) == category)
                end++;
            runs.Add((start, end, Names[(int)category]));
        }
        return runs;
    }
}
