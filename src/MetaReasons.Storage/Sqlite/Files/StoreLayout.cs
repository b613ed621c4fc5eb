namespace MetaReasons.Storage.Sqlite.Files;

/// <summary>
/// The tables of a store file. SQLite keeps their text, so even its line breaks are part of the format.
/// </summary>
internal static class StoreLayout
{
    /// <summary>
    /// A row is part of state N if it was born by N and had not died by N. Indexes on statements live in memory.
    /// </summary>
    public const string Script = $"""
        CREATE TABLE updates (
            id INTEGER PRIMARY KEY, time {Int}, author {Text}, comment TEXT,
            added {Int}, removed {Int}, term_count {Int}, next_id {Int});
        CREATE TABLE epoch (number {Int}, first {Int});
        INSERT INTO epoch VALUES (0, 0);
        CREATE TABLE secret (key BLOB NOT NULL);
        INSERT INTO secret VALUES (randomblob(32));
        CREATE TABLE terms (first INTEGER PRIMARY KEY, keys BLOB NOT NULL);
        CREATE TABLE entries (
            id {Int}, born {Int}, died INTEGER, kind {Text}, body {Text},
            PRIMARY KEY (id, born)) WITHOUT ROWID;
        CREATE INDEX entries_by_life ON entries (died, born);
        CREATE TABLE contents (
            dataset {Int}, born {Int}, died INTEGER, asserted {Int}, assertors {Text}, change BLOB,
            PRIMARY KEY (dataset, born)) WITHOUT ROWID;
        CREATE INDEX contents_by_life ON contents (died, born);
        CREATE TABLE statements (
            dataset {Int}, owner {Int}, trace {Int}, p {Int}, s {Int}, o {Int},
            born {Int}, died INTEGER,
            PRIMARY KEY (dataset, owner, trace, p, s, o, born)) WITHOUT ROWID;
        CREATE TABLE audit (time {Int}, user {Text}, kind {Text}, target TEXT, message {Text}, at INTEGER);
        CREATE TABLE refreshes (class INTEGER PRIMARY KEY, time {Int});
        CREATE TABLE closures (dataset INTEGER PRIMARY KEY, stamp {Text}, blocks BLOB NOT NULL);
        CREATE TABLE closure_blocks (dataset {Int}, hash {Int}, data BLOB NOT NULL, PRIMARY KEY (dataset, hash));
        """;

    private const string Int = "INTEGER NOT NULL";
    private const string Text = "TEXT NOT NULL";
}
