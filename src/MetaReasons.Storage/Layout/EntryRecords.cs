using System.Text.Json;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>The versions of entries, each a record of JSON.</summary>
internal sealed class EntryRecords(CheckedRecords records)
{
    public Entry Read(EntryRevision revision)
    {
        var body = records.Get(Table.Entries, revision.Record);
        try
        {
            var entry = EntryJson.Read(revision.Kind, body);
            StoredEntries.CheckTexts(entry);
            return entry.Id == revision.Id ? entry : throw new JsonException("The entry has another's id");
        }
        catch (Exception cause) when (cause is JsonException or MrException)
        {
            throw records.Damaged($"a {revision.Kind} cannot be read", cause);
        }
    }

    /// <summary>
    /// The catalog after one update, made from that after an earlier or a later one. It throws if an entry refers to a
    /// missing one, since a Deny whose dataset has gone missing must not just stop applying.
    /// </summary>
    /// <param name="from">The update that <paramref name="known"/> belongs to; -1 for the empty catalog.</param>
    public Catalog Move(Journal journal, Catalog known, long from, long to, int nextId)
    {
        var touched = journal
            .Updates.Between(Math.Min(from, to), Math.Max(from, to))
            .SelectMany(update => update.Value.Entries)
            .Select(revision => revision.Id)
            .ToHashSet();
        List<Entry> born = [];
        foreach (var id in touched)
        {
            if (journal.OfEntry(id).At(to)?.Value is { IsRemoval: false } version)
                born.Add(Read(version));
        }

        var catalog = Advance(known, from < 0 ? [] : touched, born, nextId);
        if (born.Find(entry => !StoredEntries.HasItsLinks(entry, catalog)) is { } broken)
            throw records.Damaged(
                $"the {EntryKind.Of(broken).Noun} '{broken.Name}' refers to something that is missing"
            );
        return catalog;
    }

    private Catalog Advance(Catalog known, HashSet<int> died, List<Entry> born, int nextId)
    {
        try
        {
            return known.Advance(died, born, nextId);
        }
        catch (ArgumentException cause)
        {
            throw records.Damaged("two entries have the same name", cause);
        }
    }
}
