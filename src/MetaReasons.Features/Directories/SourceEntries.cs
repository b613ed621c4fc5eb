using MetaReasons.State.Entries;

namespace MetaReasons.Features.Directories;

/// <summary>The users or the roles that belong to a source, matched with the records of one sync.</summary>
internal sealed class SourceEntries<T>
    where T : HolderEntry
{
    private readonly Dictionary<DirectoryRecord, T> matched = [];
    private readonly Dictionary<int, DirectoryRecord> claimed = [];

    public SourceEntries(Catalog catalog, string source, IReadOnlyList<DirectoryRecord> records)
    {
        All =
        [
            .. catalog
                .Of<T>()
                .Unordered.Where(entry => source.Equals(entry.Link?.Source, StringComparison.OrdinalIgnoreCase))
                .OrderBy(entry => entry.Id),
        ];
        var byKey = All.ToLookup(entry => entry.Link!.Key);
        var byAddress = All.ToLookup(entry => entry.Link!.Address);
        var byName = All.ToLookup(entry => entry.Link!.Name ?? entry.Name, StringComparer.OrdinalIgnoreCase);

        Match(records, record => record.Key is null ? [] : byKey[record.Key]);
        Match(records, record =>
            record.Address is null ? [] : byAddress[record.Address].Where(entry => MayBe(record, entry))
        );
        Match(records, record =>
            byName[record.Name]
                .Where(entry => MayBe(record, entry) && (record.Address is null || entry.Link!.Address is null))
        );
    }

    public IReadOnlyList<T> All { get; }

    /// <summary>Those that no record stands for.</summary>
    public IEnumerable<T> Gone => All.Where(entry => !claimed.ContainsKey(entry.Id));

    /// <summary>Null for a record that is new.</summary>
    public T? For(DirectoryRecord record) => matched.GetValueOrDefault(record);

    /// <summary>A record with an id takes over only an entry that has none yet, and has not left.</summary>
    private static bool MayBe(DirectoryRecord record, T entry) =>
        record.Key is null || entry.Link is { Key: null, Disabled: false };

    private void Match(IEnumerable<DirectoryRecord> records, Func<DirectoryRecord, IEnumerable<T>> candidates)
    {
        foreach (var record in records.Where(record => !matched.ContainsKey(record)))
        {
            // Of those that had a name in turn, the last is meant.
            if (candidates(record).LastOrDefault(entry => !claimed.ContainsKey(entry.Id)) is not { } entry)
                continue;
            matched[record] = entry;
            claimed[entry.Id] = record;
        }
    }
}
