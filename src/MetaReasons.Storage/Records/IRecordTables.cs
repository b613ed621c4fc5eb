namespace MetaReasons.Storage.Records;

/// <summary>A row of any table, as the database gave it.</summary>
internal readonly record struct StoredRow(long Id, long Checksum, byte[] Body);

/// <summary>
/// All that a store asks of a database: tables of byte strings under integer keys. Nothing that it returns is trusted.
/// </summary>
internal interface IRecordTables
{
    /// <summary>The store's file, for messages; null for a store in memory.</summary>
    string? Path { get; }

    /// <summary>Runs several reads over one state of the tables, while no other thread uses them.</summary>
    T Read<T>(Func<T> read);

    StoredRow? Get(Table table, long id);

    /// <summary>The rows from a key up, in order. Enumerate it inside <see cref="Read"/>.</summary>
    IEnumerable<StoredRow> Scan(Table table, long from);

    /// <summary>Adds a row, or replaces the one with that key.</summary>
    void Put(Table table, long id, long checksum, ReadOnlyMemory<byte> body);

    /// <summary>Deletes the rows from one key to another, both included.</summary>
    void Delete(Table table, long from, long to);
}
