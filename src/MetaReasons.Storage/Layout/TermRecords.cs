using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>
/// The store's term table, loaded when first needed. A record is a block of term keys, under the id of its first.
/// </summary>
internal sealed class TermRecords(CheckedRecords records) : ITermStore
{
    private const int BlockSize = 1 << 20;
    private const int LabelBytes = 12;

    private volatile TermTable table = new();
    private byte[]? secret;
    private long erasures;

    public int Truncations { get; private set; }

    public TermTable UpTo(int count)
    {
        var loaded = table;
        return loaded.Count >= count ? loaded : records.Read(() => Load(count));
    }

    /// <summary>
    /// The store's name for a blank node of a file. The file's label is a hash of the node's statements, from which a
    /// reader could guess a hidden value, so it is hashed again with a key that only the store file holds.
    /// </summary>
    public Term HashedBlankNode(ReadOnlySpan<byte> blankKey)
    {
        secret ??= Head.Read(records).Secret;
        return Term.Blank("b" + Convert.ToHexStringLower(HMACSHA256.HashData(secret, blankKey), 0, LabelBytes));
    }

    public void Truncate(int count)
    {
        if (table.Count > count)
            Truncations++;
        table.Truncate(count);
    }

    /// <summary>
    /// Drops the loaded terms if some have been erased since. A value that came back would get its old id otherwise,
    /// which in the file stands for nothing.
    /// </summary>
    public void NoticeErasures(Head head)
    {
        if (head.Erasures == erasures)
            return;
        erasures = head.Erasures;
        table = new TermTable();
    }

    public void Save(int from, int to)
    {
        var block = new RecordWriter();
        var first = from;
        for (var id = from; id < to; id++)
        {
            block.Bytes(table.Key(id));
            if (block.Body.Length < BlockSize && id + 1 < to)
                continue;
            records.Put(Table.Terms, first, block.Body);
            block.Reset();
            first = id + 1;
        }
    }

    /// <summary>Puts a placeholder in the place of each of the terms, so that all other ids stay.</summary>
    public void Erase(IReadOnlySet<int> ids, int count)
    {
        var block = new RecordWriter();
        for (var id = Vocabulary.FirstFree; id < count; )
        {
            var first = id;
            var isChanged = false;
            block.Reset();
            for (var old = new RecordReader(records.Get(Table.Terms, first)); !old.IsAtEnd; id++)
            {
                var key = old.Bytes();
                isChanged |= ids.Contains(id);
                block.Bytes(ids.Contains(id) ? ErasedTerms.KeyFor(id) : key);
            }
            if (isChanged)
                records.Put(Table.Terms, first, block.Body);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TermTable Load(int count)
    {
        var loading = table;
        loading.Reserve(count);
        while (loading.Count < count)
        {
            var expected = loading.Count;
            for (var block = new RecordReader(records.Get(Table.Terms, expected)); !block.IsAtEnd; expected++)
            {
                if (loading.Intern(block.Bytes()) != expected)
                    throw records.Damaged("a term is there twice");
            }
        }
        return loading;
    }
}
