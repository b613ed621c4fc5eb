using MetaReasons.State.Backend;
using MetaReasons.State.Entries;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>
/// Merges and clears history in the file. No state that survives is changed. Each rewrite starts a new epoch, which
/// every process notices.
/// </summary>
internal sealed class HistoryRewriter(Database database) : IHistoryRewriter
{
    private static readonly string[] VersionedTables = ["statements", "entries", "contents"];

    public void Merge(long from, long to, string author, string? comment)
    {
        foreach (var table in VersionedTables)
        {
            database.Execute($"DELETE FROM {table} WHERE born >= ?1 AND died <= ?2", from, to);
            database.Execute($"UPDATE {table} SET died = ?2 WHERE died >= ?1 AND died < ?2", from, to);
            database.Execute($"UPDATE {table} SET born = ?2 WHERE born >= ?1 AND born < ?2", from, to);
        }

        JoinLives(to);
        database.Execute("UPDATE contents SET change = NULL WHERE born = ?", to);
        database.Execute("DELETE FROM updates WHERE id >= ? AND id < ?", from, to);
        database.Execute("UPDATE audit SET at = ?2 WHERE at >= ?1 AND at < ?2", from, to);
        DescribeMerged(to, author, comment);
        database.Execute("UPDATE epoch SET number = number + 1");
    }

    public void Clear(long first, bool renumber)
    {
        foreach (var table in VersionedTables)
            database.Execute($"DELETE FROM {table} WHERE died <= ?", first);
        database.Execute(
            """
            DELETE FROM updates
            WHERE id < ?1 AND (?2 OR id NOT IN (SELECT born FROM statements UNION SELECT born FROM contents))
            """,
            first,
            renumber ? 1 : 0
        );
        database.Execute("UPDATE epoch SET number = number + 1, first = ?", renumber ? 0 : first);
        if (renumber)
            RenumberFrom(first);
    }

    public bool HasEntry(int id) => database.Scalar("SELECT count(*) FROM entries WHERE id = ?", id) > 0;

    public void KeepLastName(Entry entry, long update)
    {
        if (new EntryRows(database).Last(entry.Id)?.Name == entry.Name)
            return;
        var kept = entry is UserEntry user ? user with { Roles = [], Rules = [], PasswordHash = null } : entry;
        database.Execute(
            "INSERT INTO entries VALUES (?1, ?2, ?2, ?3, ?4)",
            entry.Id,
            update,
            EntryKind.Of(entry).Noun,
            EntryJson.Write(kept)
        );
    }

    public void Erase(int entry)
    {
        database.Execute("DELETE FROM entries WHERE id = ?", entry);
        database.Execute("DELETE FROM contents WHERE dataset = ?", entry);
        database.Execute("DELETE FROM statements WHERE dataset = ?", entry);
    }

    /// <summary>Forgets everything after <paramref name="last"/>, in a copy that nobody else has open.</summary>
    public void CutAfter(long last)
    {
        foreach (var table in VersionedTables)
        {
            database.Execute($"DELETE FROM {table} WHERE born > ?", last);
            database.Execute($"UPDATE {table} SET died = NULL WHERE died > ?", last);
        }
        database.Execute(
            "DELETE FROM audit WHERE coalesce(at > ?1, time > (SELECT time FROM updates WHERE id = ?1))",
            last
        );
        database.Execute("DELETE FROM terms WHERE first >= (SELECT term_count FROM updates WHERE id = ?)", last);
        database.Execute("DELETE FROM updates WHERE id > ?", last);
        database.ExecuteScript("DELETE FROM closures; DELETE FROM closure_blocks; DELETE FROM refreshes;");
    }

    /// <summary>
    /// Gives one life to a statement that the merged update both removes and adds, since it never left.
    /// </summary>
    private void JoinLives(long update)
    {
        const string Twin = """
            twin.dataset = statements.dataset AND twin.owner = statements.owner AND twin.trace = statements.trace
            AND twin.p = statements.p AND twin.s = statements.s AND twin.o = statements.o
            """;

        // Mark the later life with a negative birth, extend the earlier one to its end, and delete the marked row.
        database.Execute(
            $"""
            UPDATE statements SET born = -1 - born
            WHERE born = ?1 AND EXISTS (SELECT 1 FROM statements twin WHERE {Twin} AND twin.died = ?1)
            """,
            update
        );
        database.Execute(
            $"""
            UPDATE statements SET died = twin.died FROM statements twin
            WHERE {Twin} AND statements.died = ?1 AND twin.born = -1 - ?1
            """,
            update
        );
        database.Execute("DELETE FROM statements WHERE born < 0");
    }

    /// <summary>Sets the author and comment of a merged update, and counts again what it adds and removes.</summary>
    private void DescribeMerged(long update, string author, string? comment) =>
        database.Execute(
            """
            UPDATE updates SET author = ?2, comment = ?3, (added, removed) = (
                SELECT total(now AND NOT was), total(was AND NOT now) FROM (
                    SELECT max(died IS NULL OR died > ?1) AS now, max(born < ?1) AS was FROM statements
                    WHERE dataset IN (
                            SELECT dataset FROM contents WHERE born = ?1
                            EXCEPT SELECT id FROM entries WHERE kind = 'citation')
                        AND born <= ?1 AND (died IS NULL OR died >= ?1)
                    GROUP BY dataset, p, s, o))
            WHERE id = ?1
            """,
            update,
            author,
            comment
        );

    /// <summary>Makes <paramref name="first"/> update 0, and moves every later number down with it.</summary>
    private void RenumberFrom(long first)
    {
        // By way of negative numbers, so that no two rows have one key on the way.
        foreach (var table in VersionedTables)
        {
            database.Execute($"UPDATE {table} SET born = -1 - max(born - ?1, 0), died = died - ?1", first);
            database.Execute($"UPDATE {table} SET born = -1 - born");
        }
        database.Execute("UPDATE updates SET id = -1 - (id - ?)", first);
        database.Execute("UPDATE updates SET id = -1 - id");
        database.Execute("UPDATE audit SET at = CASE WHEN at >= ?1 THEN at - ?1 END", first);
        foreach (var kind in EntryKind.All.Where(kind => kind.Type.IsAssignableTo(typeof(PinEntry))))
            database.Execute(
                "UPDATE entries SET body = json_set(body, '$.update', body ->> '$.update' - ?) WHERE kind = ?",
                first,
                kind.Noun
            );
        database.ExecuteScript("DELETE FROM closures; DELETE FROM closure_blocks;");
    }
}
