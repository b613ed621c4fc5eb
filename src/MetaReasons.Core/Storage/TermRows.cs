using System.Buffers;
using System.Buffers.Binary;
using MetaReasons.Engine.Terms;

namespace MetaReasons.Core.Storage;

/// <summary>The store's term table, kept in the file as blocks of keys, each after its length, and loaded when first needed.</summary>
internal sealed class TermRows(Database database)
{
    private const int BlockSize = 1 << 20;

    private readonly TermTable table = new();

    public TermTable UpTo(int count) => table.Count >= count ? table : database.Use(() => Load(count));

    public void Truncate(int count) => table.Truncate(count);

    public void Save(int from, int to)
    {
        var block = new ArrayBufferWriter<byte>();
        for (int id = from, first = from; id < to; id++)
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
        using var blocks = database.Prepare("SELECT keys FROM terms WHERE first >= ? AND first < ? ORDER BY first", table.Count, count);
        while (blocks.Step())
        {
            for (var rest = blocks.Bytes(0); !rest.IsEmpty;)
            {
                if (!BinaryPrimitives.TryReadInt32LittleEndian(rest, out var length) || length <= 0 || length > rest.Length - sizeof(int))
                    throw StorageErrors.Damaged(database.Path, "a block of terms is malformed");
                table.Intern(rest.Slice(sizeof(int), length));
                rest = rest[(sizeof(int) + length)..];
            }
        }
        return table.Count >= count ? table : throw StorageErrors.Damaged(database.Path, "terms are missing");
    }
}
