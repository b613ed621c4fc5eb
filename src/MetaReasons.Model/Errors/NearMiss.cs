namespace MetaReasons;

/// <summary>Finds what a mistyped name was probably meant to be.</summary>
internal static class NearMiss
{
    public static string? Of(string typed, IEnumerable<string> candidates) =>
        Of(typed, candidates, Math.Clamp(typed.Length / 3, 1, 3));

    /// <summary>
    /// The candidate that is the fewest edits away, case aside, if that is <paramref name="most"/> or fewer.
    /// </summary>
    public static string? Of(string typed, IEnumerable<string> candidates, int most)
    {
        string? best = null;
        var lower = typed.ToLowerInvariant();
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - typed.Length) > most)
                continue;
            var distance = Distance(lower, candidate.ToLowerInvariant(), most);
            var winsTie = best is null || string.CompareOrdinal(candidate, best) < 0;
            if (distance < most || (distance == most && winsTie))
                (best, most) = (candidate, distance);
        }
        return best;
    }

    /// <summary>
    /// The edit distance, with a swap of neighbours as one edit; any number above <paramref name="most"/> when it is
    /// larger.
    /// </summary>
    private static int Distance(ReadOnlySpan<char> a, ReadOnlySpan<char> b, int most)
    {
        var common = a.CommonPrefixLength(b);
        a = a[common..];
        b = b[common..];
        if (a.IsEmpty || b.IsEmpty)
            return a.Length + b.Length;
        if (most == 0)
            return 1;
        var replaced = Distance(a[1..], b[1..], most - 1);
        var deleted = Distance(a[1..], b, most - 1);
        var inserted = Distance(a, b[1..], most - 1);
        var rest = Math.Min(replaced, Math.Min(deleted, inserted));
        var isSwap = a.Length > 1 && b.Length > 1 && a[0] == b[1] && a[1] == b[0];
        if (isSwap)
            rest = Math.Min(rest, Distance(a[2..], b[2..], most - 1));
        return 1 + rest;
    }
}
