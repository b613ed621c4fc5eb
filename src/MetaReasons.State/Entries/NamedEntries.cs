using System.Collections;
using System.Collections.Immutable;

namespace MetaReasons.State.Entries;

/// <summary>A typed look at an <see cref="EntryTable"/>. It lists its entries in name order.</summary>
internal readonly struct NamedEntries<T>(EntryTable table) : IEnumerable<T>
    where T : Entry
{
    public static readonly int Index = EntryKind.IndexOf(typeof(T));

    public int Count => table.ById.Count;

    /// <summary>The same object as long as no entry of this kind changes.</summary>
    public object Version => table;

    /// <summary>The entries without the cost of sorting them.</summary>
    public IEnumerable<T> Unordered => table.ById.Values.Cast<T>();

    public T this[int id] => (T)table.ById[id];

    public bool Has(int id) => table.ById.ContainsKey(id);

    public T? Find(int id) => (T?)table.ById.GetValueOrDefault(id);

    public T? Find(string name) => (T?)table.ByName.GetValueOrDefault(name);

    public T? FindIri(string iri) => (T?)table.ByIri.GetValueOrDefault(iri);

    /// <summary>
    /// The entry of that name. The error may name any other entry, so only an administrator may be shown it.
    /// </summary>
    public T Get(string name) => Find(name.Trim()) ?? throw NotFound(name, table.ByName.Keys);

    /// <summary>The ids of the names, ascending; null for no list.</summary>
    public ImmutableArray<int>? IdsOf(IEnumerable<string>? names)
    {
        var self = this;
        return names is null ? null : [.. names.Select(name => self.Get(name).Id).Distinct().Order()];
    }

    /// <summary>The entries that differ from those of another version of the table; null where there is none.</summary>
    public IEnumerable<(T? Before, T? After)> ChangedSince(NamedEntries<T> earlier)
    {
        var self = this;
        return TableHistory
            .Between(table.History, ((EntryTable)earlier.Version).History)
            .Select(id => (Before: earlier.Find(id), After: self.Find(id)))
            .Where(change => !ReferenceEquals(change.Before, change.After));
    }

    public string[] NamesOf(IEnumerable<int> ids)
    {
        var byId = table.ById;
        return [.. ids.Select(id => byId[id].Name).Order(StringComparer.OrdinalIgnoreCase)];
    }

    public static MrException NotFound(string name, IEnumerable<string> known) =>
        Errors.NotFound(EntryKind.All[Index].Noun, name, known, EntryKind.All[Index].Cmdlet);

    public IEnumerator<T> GetEnumerator() => table.InNameOrder.Cast<T>().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
