using System.Collections.Immutable;

namespace MetaReasons.State.Entries;

/// <summary>The entries of one kind, by id, name and IRI. Immutable.</summary>
internal sealed class EntryTable(
    ImmutableDictionary<int, Entry> byId,
    ImmutableDictionary<string, Entry> byName,
    ImmutableDictionary<string, Entry> byIri,
    TableHistory? history = null
)
{
    public TableHistory? History => history;

    public ImmutableDictionary<int, Entry> ById => byId;

    public ImmutableDictionary<string, Entry> ByName => byName;

    public ImmutableDictionary<string, Entry> ByIri => byIri;

    public Entry[] InNameOrder =>
        field ??= [
            .. byId.Values.OrderBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase).ThenBy(entry => entry.Id),
        ];

    /// <summary>
    /// The datasets among them that must be stratified. Kept as the table changes, since every write asks.
    /// </summary>
    public ImmutableList<DatasetEntry> Stratified { get; private init; } = [];

    public static EntryTable Empty(EntryKind kind) =>
        new(
            [],
            ImmutableDictionary.Create<string, Entry>(
                kind.IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
            ),
            []
        );

    public EntryTable With(IReadOnlyCollection<int> removed, IReadOnlyCollection<Entry> added)
    {
        var ids = byId.ToBuilder();
        var names = byName.ToBuilder();
        var iris = byIri.ToBuilder();
        foreach (var id in removed)
        {
            if (!byId.TryGetValue(id, out var old))
                continue;
            ids.Remove(id);
            names.Remove(old.Name);
            if (old is ResourceEntry resource)
                iris.Remove(resource.Iri);
        }
        foreach (var entry in added)
        {
            ids.Add(entry.Id, entry);
            names.Add(entry.Name, entry);
            if (entry is ResourceEntry resource)
                iris.Add(resource.Iri, entry);
        }
        int[] changed = [.. removed.Where(byId.ContainsKey).Union(added.Select(entry => entry.Id))];
        return new EntryTable(
            ids.ToImmutable(),
            names.ToImmutable(),
            iris.ToImmutable(),
            new TableHistory(history, changed)
        )
        {
            Stratified = Stratified
                .RemoveAll(dataset => removed.Contains(dataset.Id))
                .AddRange(added.OfType<DatasetEntry>().Where(dataset => dataset.RequireStratified)),
        };
    }
}
