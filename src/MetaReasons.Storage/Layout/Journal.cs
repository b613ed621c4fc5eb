using System.Runtime.InteropServices;

namespace MetaReasons.Storage.Layout;

/// <summary>
/// The updates of one epoch, in memory, with the revisions of each entry and each dataset. It is the store's only
/// index: every other record is fetched by a key that it gives.
/// </summary>
internal sealed class Journal
{
    private readonly Dictionary<int, Timeline<EntryRevision>> entries = [];
    private readonly Dictionary<int, Timeline<ContentRevision>> contents = [];

    public Timeline<UpdateRecord> Updates { get; } = new();

    public long Latest => Updates.All is [.., var last] ? last.Update : -1;

    public IEnumerable<int> EntryIds => entries.Keys;

    /// <summary>The datasets and citations that have ever had statements.</summary>
    public IEnumerable<int> Datasets => contents.Keys;

    public Timeline<EntryRevision> OfEntry(int id) => entries.GetValueOrDefault(id) ?? new();

    public Timeline<ContentRevision> OfDataset(int id) => contents.GetValueOrDefault(id) ?? new();

    public UpdateRecord? Find(long update) =>
        Updates.At(update) is { } found && found.Update == update ? found.Value : null;

    /// <summary>The last version of an entry, alive or not.</summary>
    public EntryRevision? LastVersion(int id) =>
        OfEntry(id).All.LastOrDefault(each => !each.Value.IsRemoval) is { Value.Record: > 0 } last ? last.Value : null;

    public void Add(UpdateRecord update)
    {
        Updates.Add(update.Id, update);
        foreach (var revision in update.Entries)
            TimelineOf(entries, revision.Id).Add(update.Id, revision);
        foreach (var revision in update.Contents)
            TimelineOf(contents, revision.Dataset).Add(update.Id, revision);
    }

    private static Timeline<T> TimelineOf<T>(Dictionary<int, Timeline<T>> timelines, int id) =>
        CollectionsMarshal.GetValueRefOrAddDefault(timelines, id, out _) ??= new();
}
