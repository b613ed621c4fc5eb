using System.Buffers;
using System.Buffers.Binary;
using System.Security.Cryptography;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>
/// The store's term table, kept in the file as blocks of keys, each after its length, and loaded when first needed.
/// </summary>
internal sealed class TermRows(Database database) : ITermStore
{
    private const int BlockSize = 1 << 20;
    private const int LabelBytes = 12;

    /// <summary>The count comes from the file, and a damaged one must not take all memory.</summary>
    private const int MostReserved = (1 << 22) - 1;

    private readonly TermTable table = new();
    private byte[]? secret;

    public TermTable UpTo(int count) => table.Count >= count ? table : database.Use(() => Load(count));

    /// <summary>
    /// The store's name for a blank node of a file. The file's label is a hash of the node's statements, from which a
    /// reader could guess a hidden value, so it is hashed again with a key that only the store file holds.
    /// </summary>
    public Term HashedBlankNode(ReadOnlySpan<byte> blankKey)
    {
        secret ??= database.Query("SELECT key FROM secret", row => row.Bytes(0).ToArray())[0];
        return Term.Blank("b" + Convert.ToHexStringLower(HMACSHA256.HashData(secret, blankKey), 0, LabelBytes));
    }

    public int Truncations { get; private set; }

    public void Truncate(int count)
    {
        if (table.Count > count)
            Truncations++;
        table.Truncate(count);
    }

    public void Save(int from, int to)
    {
        var block = new ArrayBufferWriter<byte>();
        var first = from;
        for (var id = from; id < to; id++)
        {
            var key = table.Key(id);
            BinaryPrimitives.WriteInt32LittleEndian(block.GetSpan(sizeof(int)), key.Length);
            block.Advance(sizeof(int));
            block.Write(key);
            if (block.WrittenCount < BlockSize && id + 1 < to)
                continue;
            database.Execute("INSERT INTO terms VALUES (?, ?)", first, block.WrittenMemory);
            block.ResetWrittenCount();
            first = id + 1;
        }
    }

    private TermTable Load(int count)
    {
        table.Reserve(Math.Min(count, MostReserved));
        using var blocks = database.Prepare(
            "SELECT keys FROM terms WHERE first >= ? AND first < ? ORDER BY first",
            table.Count,
            count
        );
        while (blocks.Step())
            InternKeys(blocks.Bytes(0));
        if (table.Count < count)
            throw StoreErrors.Damaged(database.Path, "terms are missing");
        return table;
    }

    private void InternKeys(ReadOnlySpan<byte> block)
    {
        while (!block.IsEmpty)
        {
            var hasLength = BinaryPrimitives.TryReadInt32LittleEndian(block, out var length);
            if (!hasLength || length <= 0 || length > block.Length - sizeof(int))
                throw StoreErrors.Damaged(database.Path, "a block of terms is malformed");
            table.Intern(block.Slice(sizeof(int), length));
            block = block[(sizeof(int) + length)..];
        }
    }
}
