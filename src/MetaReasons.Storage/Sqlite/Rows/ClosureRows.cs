using System.Runtime.InteropServices;
using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Sqlite.Files;

namespace MetaReasons.Storage.Sqlite.Rows;

/// <summary>
/// Saved closures, each a stamp and a list of packed blocks. Saving writes only the blocks that the last one lacks.
/// They are only a cache: one that is damaged is ignored.
/// </summary>
internal sealed class ClosureRows(Database database) : IClosureStore
{
    private const string SelectStamp = "SELECT stamp FROM closures WHERE dataset = ?";
    private const string SelectBlock = "SELECT data FROM closure_blocks WHERE dataset = ? AND hash = ?";

    public ClosureStamp? StampOf(int dataset)
    {
        var text = UnlessDamaged(() => database.Query(SelectStamp, row => row.Text(0), dataset).FirstOrDefault());
        return StampText.Read(text);
    }

    public Closure? Read(int dataset, ClosureStamp stamp, TermSource terms) =>
        UnlessDamaged(() => database.Use(() => Unpack(dataset, stamp, terms)));

    public bool Holds(int dataset, ClosureStamp stamp) =>
        UnlessDamaged(() => database.Use(() => HasAllBlocks(dataset, stamp)));

    public void Save(int dataset, ClosureStamp stamp, Closure closure)
    {
        // The same state is saved again only when its blocks are in doubt.
        if (StampOf(dataset) == stamp)
            Remove(dataset);
        var present = database
            .Query("SELECT hash FROM closure_blocks WHERE dataset = ?", row => row.Long(0), dataset)
            .ToHashSet();
        List<long> hashes = [];
        using var packed = new BlockStream(block =>
        {
            var hash = BlockStream.Hash(block.Span);
            hashes.Add(hash);
            if (present.Add(hash) || !IsWhole(dataset, hash))
                database.Execute("INSERT OR REPLACE INTO closure_blocks VALUES (?, ?, ?)", dataset, hash, block);
        });
        closure.Pack(packed);
        packed.Flush();
        foreach (var unused in present.Except(hashes))
            database.Execute("DELETE FROM closure_blocks WHERE dataset = ? AND hash = ?", dataset, unused);
        var text = StampText.Write(stamp);
        database.Execute(
            "INSERT OR REPLACE INTO closures VALUES (?, ?, ?)",
            dataset,
            text,
            Checksum.Wrap<long>(CollectionsMarshal.AsSpan(hashes), text)
        );
    }

    public void Remove(int dataset)
    {
        database.Execute("DELETE FROM closures WHERE dataset = ?", dataset);
        database.Execute("DELETE FROM closure_blocks WHERE dataset = ?", dataset);
    }

    /// <summary>The result of the read; null or false if it meets damage.</summary>
    private static T? UnlessDamaged<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is InvalidDataException or MrException { Id: ErrorId.MrStoreFormat })
        {
            return default;
        }
    }

    private Closure? Unpack(int dataset, ClosureStamp stamp, TermSource terms)
    {
        if (BlockHashes(dataset, StampText.Write(stamp)) is not { } hashes)
            return null;
        var next = 0;
        using var packed = new BlockStream(buffer =>
            next < hashes.Length ? ReadBlock(dataset, hashes[next++], buffer) : 0
        );
        return Closure.Unpack(packed, terms);
    }

    private bool HasAllBlocks(int dataset, ClosureStamp stamp) =>
        BlockHashes(dataset, StampText.Write(stamp)) is { Length: > 0 } hashes
        && Array.TrueForAll(hashes, hash => IsWhole(dataset, hash));

    private long[]? BlockHashes(int dataset, string stamp) =>
        database
            .Query(
                "SELECT blocks FROM closures WHERE dataset = ? AND stamp = ?",
                row => Checksum.Unwrap<long>(row.Bytes(0), stamp),
                dataset,
                stamp
            )
            .FirstOrDefault();

    private int ReadBlock(int dataset, long hash, byte[] buffer)
    {
        using var row = database.Prepare(SelectBlock, dataset, hash);
        if (!row.Step())
            return 0;
        var bytes = row.Bytes(0);
        return bytes.TryCopyTo(buffer) ? bytes.Length : 0;
    }

    private bool IsWhole(int dataset, long hash)
    {
        using var row = database.Prepare(SelectBlock, dataset, hash);
        return row.Step() && BlockStream.Hash(row.Bytes(0)) == hash;
    }
}
