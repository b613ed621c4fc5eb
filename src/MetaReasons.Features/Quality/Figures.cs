namespace MetaReasons.Features.Quality;

/// <summary>The forms that all indicators share.</summary>
internal static class Figures
{
    /// <summary>Rounded down, so that rounding never lifts a dataset over a threshold.</summary>
    public static decimal? Share(decimal part, decimal whole) =>
        whole == 0 ? null : Math.Round(part / whole, 6, MidpointRounding.ToZero);

    public static SortedDictionary<string, T> Sorted<T>(IEnumerable<KeyValuePair<string, T>> figures) =>
        new(figures.ToDictionary(), StringComparer.Ordinal);

    public static SortedDictionary<string, long> Tally(IEnumerable<string> keys) =>
        Sorted(keys.AggregateBy(key => key, 0L, (count, _) => count + 1));
}
