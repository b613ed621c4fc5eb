using MetaReasons.State.Entries;

namespace MetaReasons.State.Input;

/// <summary>
/// A name to read by. With <paramref name="Wildcard"/> it may match any number of names; without, it must name
/// something.
/// </summary>
internal readonly record struct NameFilter(string Text, Func<string, bool>? Wildcard = null)
{
    public static implicit operator NameFilter(string text) => new(text);

    public bool Matches(string name) =>
        name.Equals(Text.Trim(), StringComparison.OrdinalIgnoreCase) || Wildcard?.Invoke(name) == true;

    /// <summary>What the filters pick, each once; all of <paramref name="known"/> when there are no filters.</summary>
    /// <param name="find">Looks up an exact name among the known, which wins over reading it as a wildcard.</param>
    public static IReadOnlyList<T> Select<T>(
        IReadOnlyList<NameFilter>? filters,
        IEnumerable<T> known,
        Func<string, T?> find
    )
        where T : Entry =>
        filters is null
            ? [.. known]
            : [.. filters.SelectMany(filter => filter.Select(known, find)).DistinctBy(entry => entry.Id)];

    private IEnumerable<T> Select<T>(IEnumerable<T> known, Func<string, T?> find)
        where T : Entry
    {
        if (find(Text) is { } exact)
            return [exact];
        return Wildcard is { } matches
            ? known.Where(entry => matches(entry.Name))
            : throw NamedEntries<T>.NotFound(Text, known.Select(entry => entry.Name));
    }
}
