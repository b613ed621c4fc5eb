using System.Numerics;
using System.Runtime.InteropServices;
using MetaReasons.Core.State;
using MetaReasons.Engine.Rules;

namespace MetaReasons.Core.Storage;

/// <summary>Saved closures, as large packed blocks. They are only a cache: one with another stamp or a wrong checksum is ignored.</summary>
internal sealed class ClosureRows(Database database)
{
    private const int PartSize = 1 << 24;

    public Closure? Read(Materialization full)
    {
        if (ReadPacked(full) is not { } packed)
            return null;
        try
        {
            return Closure.Unpack(packed, full.Terms);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    public bool Holds(Materialization full) => ReadPacked(full) is not null;

    public void Save(Materialization full, string stamp, Closure closure)
    {
        var packed = new MemoryStream();
        closure.Pack(packed);
        Remove(full.DatasetId);
        ReadOnlyMemory<byte> rest = packed.GetBuffer().AsMemory(0, (int)packed.Length);
        var checksum = Checksum(rest.Span);
        for (var part = 0; !rest.IsEmpty; part++)
        {
            var size = Math.Min(PartSize, rest.Length);
            database.Execute("INSERT INTO closures VALUES (?, ?, ?, ?, ?)", full.DatasetId, part, stamp, checksum, rest[..size]);
            rest = rest[size..];
        }
    }

    public void Remove(int dataset) => database.Execute("DELETE FROM closures WHERE dataset = ?", dataset);

    private MemoryStream? ReadPacked(Materialization full) => full.Stamp is not { } stamp ? null : database.Use(() =>
    {
        using var parts = database.Prepare("SELECT checksum, data FROM closures WHERE dataset = ? AND stamp = ? ORDER BY part", full.DatasetId, stamp);
        var packed = new MemoryStream();
        long checksum = -1;
        while (parts.Step())
        {
            checksum = parts.Long(0);
            packed.Write(parts.Bytes(1));
        }
        packed.Position = 0;
        return checksum == Checksum(packed.GetBuffer().AsSpan(0, (int)packed.Length)) ? packed : null;
    });

    private static long Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var word in MemoryMarshal.Cast<byte, ulong>(bytes))
            crc = BitOperations.Crc32C(crc, word);
        foreach (var last in bytes[(bytes.Length & ~7)..])
            crc = BitOperations.Crc32C(crc, last);
        return crc;
    }
}
