using System.Text.Json;
using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>The catalog in the file: a row for each version of an entry.</summary>
internal sealed class EntryRows(Database database)
{
    /// <summary>Brings the catalog of update <paramref name="since"/> up to the latest.</summary>
    public Catalog Advance(Catalog catalog, long since, int nextId)
    {
        List<int> died = [];
        if (since >= 0)
            died = database.Query("SELECT id FROM entries WHERE died > ?1 AND born <= ?1", row => row.Int(0), since);
        var born = database.Query("SELECT kind, body FROM entries WHERE died IS NULL AND born > ?", Read, since);
        return AdvanceChecked(catalog, died, born, nextId);
    }

    public Catalog At(long update, int nextId)
    {
        const string Sql = "SELECT kind, body FROM entries WHERE born <= ?1 AND (died IS NULL OR died > ?1)";
        var alive = database.Query(Sql, Read, update);
        return AdvanceChecked(Catalog.Empty, [], alive, nextId);
    }

    /// <summary>The last version of an entry, alive or not.</summary>
    public Entry? Last(int id) =>
        database
            .Query("SELECT kind, body FROM entries WHERE id = ? ORDER BY born DESC LIMIT 1", Read, id)
            .FirstOrDefault();

    /// <summary>The last version of each entry of a kind, alive or not.</summary>
    public IEnumerable<T> Last<T>()
        where T : Entry =>
        database
            .Query(
                "SELECT kind, body, max(born) FROM entries WHERE kind = ? GROUP BY id",
                Read,
                EntryKind.All[NamedEntries<T>.Index].Noun
            )
            .Cast<T>();

    public void Save(EntryChange change, long update)
    {
        if (change.Before is { } before)
            database.Execute("UPDATE entries SET died = ? WHERE id = ? AND +died IS NULL", update, before.Id);
        if (change.After is { } after)
            database.Execute(
                "INSERT INTO entries VALUES (?, ?, NULL, ?, ?)",
                after.Id,
                update,
                EntryKind.Of(after).Noun,
                EntryJson.Write(after)
            );
    }

    /// <summary>
    /// Applies the changes, and throws if a new entry refers to a missing one. A Deny whose row or whose dataset has
    /// gone missing must not just stop applying.
    /// </summary>
    private Catalog AdvanceChecked(
        Catalog earlier,
        IReadOnlyCollection<int> died,
        IReadOnlyCollection<Entry> born,
        int nextId
    )
    {
        var catalog = earlier.Advance(died, born, nextId);
        var broken = born.FirstOrDefault(entry => !StoredEntries.HasItsLinks(entry, catalog));
        if (broken is null)
            return catalog;
        var detail = $"the {EntryKind.Of(broken).Noun} '{broken.Name}' refers to something that is missing";
        throw StoreErrors.Damaged(database.Path, detail);
    }

    private Entry Read(SqlCommand row)
    {
        try
        {
            var entry = EntryJson.Read(row.Text(0), row.Bytes(1));
            StoredEntries.CheckTexts(entry);
            return entry;
        }
        catch (Exception cause) when (cause is JsonException or MrException)
        {
            throw StoreErrors.Damaged(database.Path, $"a {row.Text(0)} cannot be read", cause);
        }
    }
}
