using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MetaReasons.State.Backend;

namespace MetaReasons.Storage.Records;

/// <summary>
/// Writes each record with a CRC-32C of its table, key and body, and verifies that at each read. A checksum cannot tell
/// of a record that is gone, so every record is also named or counted by another, up to the head.
/// </summary>
internal sealed class CheckedRecords(IRecordTables tables)
{
    /// <inheritdoc cref="IRecordTables.Read"/>
    public T Read<T>(Func<T> read) => tables.Read(read);

    /// <summary>A record that must be there.</summary>
    public byte[] Get(Table table, long id) =>
        Find(table, id) ?? throw Damaged($"record {id} of its table '{NameOf(table)}' is missing");

    public byte[]? Find(Table table, long id) => tables.Get(table, id) is { } row ? Verified(table, row) : null;

    /// <inheritdoc cref="IRecordTables.Scan"/>
    public IEnumerable<(long Id, byte[] Body)> Scan(Table table, long from = long.MinValue) =>
        tables.Scan(table, from).Select(row => (row.Id, Verified(table, row)));

    public void Put(Table table, long id, ReadOnlyMemory<byte> body) =>
        tables.Put(table, id, Checksum(table, id, body.Span), body);

    public void Delete(Table table, long id) => tables.Delete(table, id, id);

    public void DeleteFrom(Table table, long from = long.MinValue) => tables.Delete(table, from, long.MaxValue);

    public MrException Damaged(string detail, Exception? cause = null) =>
        StoreErrors.Damaged(tables.Path, detail, cause);

    public static string NameOf(Table table) => table.ToString().ToLowerInvariant();

    private byte[] Verified(Table table, StoredRow row) =>
        row.Checksum == Checksum(table, row.Id, row.Body)
            ? row.Body
            : throw Damaged($"record {row.Id} of its table '{NameOf(table)}' fails its checksum");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Checksum(Table table, long id, ReadOnlySpan<byte> body)
    {
        var crc = BitOperations.Crc32C(uint.MaxValue, (byte)table);
        crc = BitOperations.Crc32C(crc, (ulong)id);
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(body))
            crc = BitOperations.Crc32C(crc, word);
        foreach (var rest in body[^(body.Length % sizeof(ulong))..])
            crc = BitOperations.Crc32C(crc, rest);
        return ~crc;
    }
}
