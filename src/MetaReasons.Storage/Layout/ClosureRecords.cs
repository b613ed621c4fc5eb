using MetaReasons.Engine.Rules.Closures;
using MetaReasons.Engine.Terms;
using MetaReasons.State.Backend;
using MetaReasons.Storage.Records;

namespace MetaReasons.Storage.Layout;

/// <summary>
/// Saved closures, each a stamp and a list of packed blocks. Saving writes only the blocks that the last one lacks.
/// They are only a cache: one that is damaged is ignored.
/// </summary>
internal sealed class ClosureRecords(CheckedRecords records) : IClosureStore
{
    public ClosureStamp? StampOf(int dataset) => Find(dataset)?.Stamp;

    public Closure? Read(int dataset, ClosureStamp stamp, TermSource terms) =>
        records.Read(() =>
            Find(dataset) is { } saved && saved.Stamp == stamp ? UnlessDamaged(() => Unpack(saved, terms)) : null
        );

    public bool Holds(int dataset, ClosureStamp stamp) =>
        records.Read(() => Find(dataset) is { } saved && saved.Stamp == stamp && saved.Blocks.All(IsWhole));

    public void Save(int dataset, ClosureStamp stamp, Closure closure)
    {
        var old = Find(dataset)?.Blocks.ToHashSet() ?? [];
        List<long> blocks = [];
        using var packed = new BlockStream(block =>
        {
            // Each dataset has blocks of its own, so that removing one closure cannot break another.
            var key = BlockStream.Hash(block.Span) ^ dataset;
            blocks.Add(key);
            if (!old.Contains(key) || !IsWhole(key))
                records.Put(Table.Blocks, key, block);
        });
        closure.Pack(packed);
        packed.Flush();
        foreach (var unused in old.Except(blocks))
            records.Delete(Table.Blocks, unused);
        records.Put(Table.Closures, dataset, new Saved(stamp, blocks).Write());
    }

    public void Remove(int dataset)
    {
        foreach (var block in Find(dataset)?.Blocks ?? [])
            records.Delete(Table.Blocks, block);
        records.Delete(Table.Closures, dataset);
    }

    public void RemoveAll()
    {
        records.DeleteFrom(Table.Closures);
        records.DeleteFrom(Table.Blocks);
    }

    /// <summary>Throws unless every saved closure has all its blocks.</summary>
    public void Verify()
    {
        foreach (var (_, body) in records.Scan(Table.Closures))
        {
            foreach (var block in Saved.Read(body).Blocks)
                records.Get(Table.Blocks, block);
        }
    }

    /// <summary>The result of the read; null if it meets damage.</summary>
    private static T? UnlessDamaged<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is InvalidDataException or MrException { Id: ErrorId.MrStoreFormat })
        {
            return null;
        }
    }

    private Saved? Find(int dataset) =>
        UnlessDamaged(() => records.Find(Table.Closures, dataset)) is { } body ? Saved.Read(body) : null;

    private bool IsWhole(long block) => UnlessDamaged(() => records.Find(Table.Blocks, block)) is not null;

    private Closure Unpack(Saved saved, TermSource terms)
    {
        var next = 0;
        using var packed = new BlockStream(() =>
            next < saved.Blocks.Count ? records.Get(Table.Blocks, saved.Blocks[next++]) : []
        );
        return Closure.Unpack(packed, terms);
    }

    private sealed record Saved(ClosureStamp Stamp, IReadOnlyList<long> Blocks)
    {
        public static Saved Read(byte[] body)
        {
            var reader = new RecordReader(body);
            var stamp = new ClosureStamp(
                reader.Int(),
                Enum.Parse<Reasoning>(reader.Text()!),
                [.. reader.List(static each => (each.Int(), each.Number()))]
            );
            return new Saved(stamp, reader.List(static each => each.Number()));
        }

        public ReadOnlyMemory<byte> Write()
        {
            var writer = new RecordWriter();
            writer.Number(Stamp.RulesVersion);
            writer.Text(Stamp.Reasoning.ToString());
            writer.List(Stamp.Inputs, input =>
            {
                writer.Number(input.Dataset);
                writer.Number(input.Update);
            });
            writer.List(Blocks, writer.Number);
            return writer.Body;
        }
    }
}
